#include "readers/formats/workbooks/xlsx_links.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <vector>

#include "readers/text/text.hpp"

namespace saddlepoint::readers {
namespace {

/// A target is a URI, relative to the folder unless it starts with a slash.
std::string resolved_target(std::string_view folder, std::string target) {
  std::ranges::replace(target, '\\', '/');
  if (!target.starts_with('/')) target.insert(0, folder);
  std::vector<std::string_view> steps;
  for (const std::string_view step : split(target, '/')) {
    if (step == ".." && !steps.empty()) steps.pop_back();
    if (step != ".." && step != "." && !step.empty()) steps.push_back(step);
  }
  return fmt::format("{}", fmt::join(steps, "/"));
}

std::string without_percent_escapes(std::string_view path) {
  std::string plain;
  while (!path.empty()) {
    unsigned char code = 0;
    const char* const digits = start_of(path) + 1;
    const bool is_escape = path.size() >= 3 && path[0] == '%' &&
                           std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
    plain += is_escape ? static_cast<char>(code) : path[0];
    path.remove_prefix(is_escape ? 3 : 1);
  }
  return plain;
}

}  // namespace

xlsx_links::xlsx_links(zip_archive& archive, std::string_view owner, unpack_budget& budget)
    : archive_(&archive), budget_(&budget), folder_(owner.substr(0, owner.rfind('/') + 1)) {
  parse(archive, fmt::format("{}_rels/{}.rels", folder_, owner.substr(folder_.size())));
}

void xlsx_links::start(const xml_element& element) {
  if (element.name() != "Relationship") return;
  const std::string_view type = element["Type"];
  constexpr std::size_t node = 128;
  budget_->spend(2 * (node + folder_.size() + element["Target"].size()) + type.size() +
                 element["Id"].size());
  link found{resolved_target(folder_, std::string(element["Target"]))};
  if (archive_->find(found.path) == nullptr) found.path = without_percent_escapes(found.path);
  found.member = archive_->find(found.path);
  by_id[std::string(element["Id"])] = found;
  by_type[std::string(type.substr(type.rfind('/') + 1))] = found;
}

}  // namespace saddlepoint::readers
