#include "readers/formats/parts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "readers/text/text.hpp"

namespace saddlepoint::readers {
namespace {

std::string described(const part& one) {
  return excerpt(one.name) + (one.summary.empty() ? "" : " (" + one.summary + ")");
}

std::string described(std::span<const part> parts, const part* except = nullptr) {
  constexpr std::size_t most = 50;
  std::string text;
  for (const part& each : parts.first(std::min(parts.size(), most))) {
    if (&each != except) text += (text.empty() ? "" : ", ") + described(each);
  }
  return parts.size() > most ? fmt::format("{} and {} more", text, parts.size() - most) : text;
}

}  // namespace

std::size_t part_named(std::span<const part> parts, std::string_view noun, std::string_view name) {
  const auto found = std::ranges::find(parts, name, &part::name);
  if (found != parts.end()) return static_cast<std::size_t>(found - parts.begin());
  const std::size_t number = whole_number(name).value_or(0);
  if (number >= 1 && number <= parts.size()) return number - 1;
  throw input_error(fmt::format("--{0}: there is no {0} {1}, but only {2}", noun, excerpt(name),
                                described(parts)));
}

std::size_t choose_part(std::span<const part> parts, std::string_view noun,
                        const std::optional<std::string>& wanted, std::vector<note>& notes) {
  if (parts.empty()) throw input_error(fmt::format("the file has no {}s", noun));
  if (wanted) {
    const std::size_t index = part_named(parts, noun, *wanted);
    notes.push_back({fmt::format("{} {}", noun, described(parts[index]))});
    return index;
  }
  const auto best = std::ranges::max_element(parts, {}, &part::rank);
  if (best->rank == fitness::none) {
    throw input_error(fmt::format("no {} holds a matrix: {}", noun, described(parts)));
  }
  remedies choices;
  for (const part& each : parts) {
    if (each.rank != best->rank) continue;
    choices.push_back({{fmt::format("--{}", noun), each.name}, "reads that one"});
  }
  if (choices.size() > 1) {
    throw input_error(fmt::format("the file has {}, {}, and none is chosen",
                                  counted(parts.size(), noun), described(parts)),
                      std::move(choices));
  }
  notes.push_back({fmt::format("{} {}{}{}", noun, described(*best),
                               parts.size() > 1 ? ", and not " : "", described(parts, &*best))});
  return static_cast<std::size_t>(best - parts.begin());
}

}  // namespace saddlepoint::readers
