#include "core/answers/certificate_form.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/answers/numbers.hpp"
#include "core/text/escape.hpp"
#include "core/text/wording.hpp"

namespace saddlepoint::core {
namespace {

constexpr std::string_view format_name = "saddlepoint-certificate";
constexpr std::size_t newest_version = 2;

// A claim is written in the version that brought it, so that older releases can read it.
struct claim_form {
  std::string_view name;
  std::size_t version;
  std::array<std::string_view, 7> own_members;

  std::vector<std::string_view> members() const {
    std::vector<std::string_view> all{"shape", "row_player", "claim"};
    all.insert(all.end(), own_members.begin(), std::ranges::find(own_members, ""));
    return all;
  }
};

// In the order of `claim`.
constexpr std::array<claim_form, 7> claim_forms{{
    {"saddlepoint", 1, {"cell", "value"}},
    {"strict_saddlepoint", 1, {"cell", "value"}},
    {"no_strict_saddlepoint", 1, {"row_witnesses", "column_witnesses", "rivals"}},
    {"no_saddlepoint", 1, {"row_witnesses", "column_witnesses"}},
    {"safest_row", 2, {"cell", "value", "row_witnesses"}},
    {"safest_column", 2, {"cell", "value", "column_witnesses"}},
    {mixed_claim,
     2,
     {"exact", "lower", "upper", "rows", "row_probabilities", "columns", "column_probabilities"}},
}};

[[noreturn]] void refuse(std::initializer_list<std::string_view> message) {
  throw std::invalid_argument(joined(message));
}

std::string in_quotes(std::string_view text) { return for_json(shortened(text, 40)); }

bool spells(const datum& value, std::string_view text) {
  return value.find<std::string>() != nullptr && value.text() == text;
}

// Each of these says what a member must hold, unless it does.

std::string_view unless_index(const datum& value) {
  return value.find<std::size_t>() != nullptr ? "" : "whole numbers from 0 up";
}

std::string_view unless_pair(const datum& value) {
  const bool holds = value.find<indices>() != nullptr && value.lines().size() == 2;
  return holds ? "" : "[row, column], as whole numbers from 0 up";
}

std::string_view unless_number(const datum& value) {
  const bool holds = value.find<std::string>() != nullptr && read_number(value.text());
  return holds ? "" : "a number, written as a string";
}

std::string_view unless_finite(const datum& value) {
  const bool holds = unless_number(value).empty() && !read_number(value.text())->infinite;
  return holds ? "" : "finite numbers, written as strings";
}

std::string_view unless_list(const datum& value, std::string_view (*unless_item)(const datum&)) {
  if (value.find<indices>() == nullptr && value.find<datum::list>() == nullptr) return "a list";
  if (value.find<indices>() != nullptr && unless_item == unless_index) return "";
  for (const datum& item : value.items()) {
    if (const std::string_view wanted = unless_item(item); !wanted.empty()) return wanted;
  }
  return "";
}

std::string_view unless_fit(std::string_view name, const datum& value) {
  if (name == "version") return unless_index(value);
  if (name == "shape" || name == "cell") return unless_pair(value);
  if (name == "value") return unless_number(value);
  if (name == "lower" || name == "upper") return unless_finite(value);
  if (name == "exact") return value.find<bool>() != nullptr ? "" : "true or false";
  if (name == "row_player")
    return spells(value, "min") || spells(value, "max") ? "" : R"("min" or "max")";
  if (name == "format" || name == "claim")
    return value.find<std::string>() != nullptr ? "" : "a string";
  if (name.ends_with("probabilities")) return unless_list(value, unless_finite);
  return unless_list(value, name == "rivals" ? unless_pair : unless_index);
}

const datum& required(const record& members, std::string_view name) {
  if (!members.contains(name)) refuse({in_quotes(name), " is missing"});
  const std::string_view wanted = unless_fit(name, members[name]);
  if (!wanted.empty()) refuse({in_quotes(name), " must hold ", wanted});
  return members[name];
}

const claim_form& form_of(const record& members) {
  const std::string& name = required(members, "claim").text();
  std::string known;
  for (const claim_form& form : claim_forms) {
    if (form.name == name) return form;
    known += joined({known.empty() ? "" : ", ", form.name});
  }
  refuse({in_quotes(name), R"( is of no known kind; "claim" must be one of )", known});
}

}  // namespace

void vet_certificate(const record& document) {
  if (!spells(document["format"], format_name))
    refuse({R"(not a certificate: "format" is not )", in_quotes(format_name)});
  const std::size_t version = required(document, "version").index();
  const std::string has = "the certificate has version " + std::to_string(version);
  if (version == 0 || version > newest_version)
    refuse({has, ", but this release reads versions 1 to ", std::to_string(newest_version)});
  const claim_form& form = form_of(document);
  if (version != form.version) {
    refuse({has, ", but the claim ", in_quotes(form.name), " has version ",
            std::to_string(form.version)});
  }
  const std::vector<std::string_view> wanted = form.members();
  for (const std::string_view name : wanted) required(document, name);
  for (const auto& [name, value] : document.members()) {
    if (name != "format" && name != "version" && std::ranges::count(wanted, name) == 0)
      refuse({in_quotes(name), " has no place in this certificate"});
  }
}

record certificate_document(const record& members) {
  const claim_form& form = form_of(members);
  record document{{"format", format_name}, {"version", form.version}};
  for (const std::string_view name : form.members()) document.set(name, required(members, name));
  for (const auto& [name, value] : members.members()) {
    if (value.is_null() || document.contains(name)) continue;
    if (name == "cell" || name == "value")
      refuse({in_quotes(name), " has no place beside ", form.name});
    required(members, name);
  }
  return document;
}

record certificate_document(const certificate& proof, bool maximise, const datum& value) {
  return certificate_document(
      {{"shape", cell{proof.rows, proof.cols}},
       {"row_player", maximise ? "max" : "min"},
       {"claim", claim_forms.at(static_cast<std::size_t>(proof.claims)).name},
       {"cell", value.is_null() ? datum() : datum(proof.at)},
       {"value", value},
       {"row_witnesses", proof.row_witnesses},
       {"column_witnesses", proof.column_witnesses},
       {"rivals", proof.rivals}});
}

record certificate_of_solution(const record& answer) {
  record members;
  for (const std::string_view name : claim_forms.back().members()) members.set(name, answer[name]);
  members.set("claim", mixed_claim);
  for (const char* const name : {"lower", "upper"}) members.set(name, spelling(answer[name]));
  for (const char* const name : {"row_probabilities", "column_probabilities"}) {
    datum::list shares = answer[name].items();
    for (datum& each : shares) each = spelling(each);
    members.set(name, std::move(shares));
  }
  return certificate_document(members);
}

certificate proof_in(const record& members) {
  const cell shape = members["shape"].place();
  return {shape.row,
          shape.column,
          static_cast<claim>(&form_of(members) - claim_forms.data()),
          members["cell"].is_null() ? cell{0, 0} : members["cell"].place(),
          members["row_witnesses"].lines(),
          members["column_witnesses"].lines(),
          members["rivals"].places()};
}

}  // namespace saddlepoint::core
