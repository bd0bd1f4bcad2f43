#include "certificate_file.hpp"

#include <fmt/format.h>

#include <array>
#include <nlohmann/json.hpp>
#include <set>
#include <vector>

#include "output/json_object.hpp"
#include "readers/bytes/memory_limit.hpp"
#include "readers/input.hpp"

namespace saddlepoint::cli {
namespace {

using nlohmann::json;
using readers::input_error;

constexpr std::string_view format_name = "saddlepoint-certificate";
constexpr std::size_t newest_version = 2;

// How a claim is written: in the version that brought it, and with which members.
struct claim_form {
  std::string_view name;
  std::size_t version;
  bool cell = false;
  bool row_witnesses = false;
  bool column_witnesses = false;
  bool rivals = false;
};

// In the order of `claim`.
constexpr std::array<claim_form, 6> forms{{
    {.name = "saddlepoint", .version = 1, .cell = true},
    {.name = "strict_saddlepoint", .version = 1, .cell = true},
    {.name = "no_strict_saddlepoint",
     .version = 1,
     .row_witnesses = true,
     .column_witnesses = true,
     .rivals = true},
    {.name = "no_saddlepoint", .version = 1, .row_witnesses = true, .column_witnesses = true},
    {.name = "safest_row", .version = 2, .cell = true, .row_witnesses = true},
    {.name = "safest_column", .version = 2, .cell = true, .column_witnesses = true},
}};

constexpr claim_form mixed_form{.name = mixed_claim_name, .version = 2};

const claim_form& form_of(claim kind) { return forms.at(static_cast<std::size_t>(kind)); }

json parse_document(std::string_view text) {
  readers::require_memory(32.0 * static_cast<double>(text.size()), "reading the certificate");
  // A member that is there twice could show a reader one claim and the checker another.
  std::set<std::string> names;
  const auto vet = [&](int depth, json::parse_event_t event, const json& parsed) {
    if (depth > 3) throw input_error("not a certificate: it is nested too deeply");
    if (event == json::parse_event_t::key && !names.insert(parsed.get<std::string>()).second) {
      throw input_error(fmt::format("\"{:.40}\" is there twice", parsed.get<std::string>()));
    }
    return true;
  };
  try {
    return json::parse(text, vet);
  } catch (const json::exception& error) {
    const std::string_view message = error.what();
    throw input_error(
        fmt::format("not a certificate: {:.200}", message.substr(message.find(' ') + 1)));
  }
}

// Hands out each member once, so that what is left over is known.
class members {
 public:
  explicit members(json object) : object_(std::move(object)) {}

  std::string text(const std::string& name) {
    const json value = take(name);
    if (!value.is_string()) fail(name, "a string");
    return value.get<std::string>();
  }

  bool flag(const std::string& name) {
    const json value = take(name);
    if (!value.is_boolean()) fail(name, "true or false");
    return value.get<bool>();
  }

  std::string number(const std::string& name) { return to_number(take(name), name); }
  std::vector<std::string> numbers(const std::string& name) { return list(name, to_number); }
  std::size_t index(const std::string& name) { return to_index(take(name), name); }
  cell pair(const std::string& name) { return to_pair(take(name), name); }
  std::vector<std::size_t> indices(const std::string& name) { return list(name, to_index); }
  std::vector<cell> pairs(const std::string& name) { return list(name, to_pair); }

  void require_no_more() const {
    if (object_.empty()) return;
    throw input_error(
        fmt::format("\"{:.40}\" has no place in this certificate", object_.begin().key()));
  }

 private:
  [[noreturn]] static void fail(const std::string& name, std::string_view expected) {
    throw input_error(fmt::format("\"{}\" must hold {}", name, expected));
  }

  static std::size_t to_index(const json& value, const std::string& name) {
    if (!value.is_number_unsigned()) fail(name, "whole numbers from 0 up");
    return value.get<std::size_t>();
  }

  static std::string to_number(const json& value, const std::string& name) {
    std::string number =
        value.is_string() ? readers::canonical_number(value.get<std::string>()) : "";
    if (number.empty() || number.ends_with("inf")) fail(name, "finite numbers, written as strings");
    return number;
  }

  static cell to_pair(const json& value, const std::string& name) {
    if (!value.is_array() || value.size() != 2) fail(name, "[row, column]");
    return {to_index(value[0], name), to_index(value[1], name)};
  }

  template <class Item>
  std::vector<Item> list(const std::string& name,
                         Item (*convert)(const json&, const std::string&)) {
    const json value = take(name);
    if (!value.is_array()) fail(name, "a list");
    std::vector<Item> items;
    items.reserve(value.size());
    for (const json& item : value) items.push_back(convert(item, name));
    return items;
  }

  json take(const std::string& name) {
    if (!object_.contains(name)) throw input_error(fmt::format("\"{}\" is missing", name));
    json value = std::move(object_[name]);
    object_.erase(name);
    return value;
  }

  json object_;
};

claim parse_claim(const std::string& text) {
  for (std::size_t k = 0; k < forms.size(); ++k) {
    if (forms.at(k).name == text) return static_cast<claim>(k);
  }
  throw input_error(fmt::format("the claim \"{:.40}\" is of no known kind", text));
}

goal parse_goal(const std::string& text) {
  if (text != "min" && text != "max") throw input_error(R"("row_player" must be "min" or "max")");
  return text == "min" ? goal::min : goal::max;
}

}  // namespace

std::string_view name(claim kind) { return form_of(kind).name; }

std::string to_json(const certificate_file& file) {
  const certificate& proof = file.proof;
  const claim_form& form = file.mixed ? mixed_form : form_of(proof.claims);
  json_object object;
  object.add("format", for_json(format_name));
  object.add("version", form.version);
  object.add("shape", json_pair(proof.rows, proof.cols));
  object.add("row_player", for_json(name(file.row_player)));
  object.add("claim", for_json(form.name));
  if (form.cell) {
    object.add("cell", json_cell(proof.at));
    object.add("value", for_json(*file.value));
  }
  if (form.row_witnesses) object.add("row_witnesses", json_array(proof.row_witnesses));
  if (form.column_witnesses) object.add("column_witnesses", json_array(proof.column_witnesses));
  if (form.rivals) object.add("rivals", json_array(proof.rivals, json_cell));
  if (const auto& mixed = file.mixed) {
    object.add("exact", mixed->exact);
    object.add("lower", for_json(mixed->lower));
    object.add("upper", for_json(mixed->upper));
    object.add("rows", json_array(mixed->rows));
    object.add("row_probabilities", json_array(mixed->row_probabilities, for_json));
    object.add("columns", json_array(mixed->columns));
    object.add("column_probabilities", json_array(mixed->column_probabilities, for_json));
  }
  return object.text();
}

certificate_file parse_certificate(std::string_view text) {
  json document = parse_document(text);
  const bool has_format = document.contains("format");
  members given(std::move(document));
  if (!has_format || given.text("format") != format_name) {
    throw input_error(fmt::format(R"(not a certificate: "format" is not "{}")", format_name));
  }
  const std::size_t version = given.index("version");
  if (version == 0 || version > newest_version) {
    throw input_error(
        fmt::format("the certificate has version {}, but this program reads versions 1 to {}",
                    version, newest_version));
  }
  const cell shape = given.pair("shape");
  const std::string claimed = given.text("claim");
  const bool is_mixed = claimed == mixed_claim_name;
  certificate_file file{{shape.row, shape.column}};
  certificate& proof = file.proof;
  if (!is_mixed) proof.claims = parse_claim(claimed);
  file.row_player = parse_goal(given.text("row_player"));
  const claim_form& form = is_mixed ? mixed_form : form_of(proof.claims);
  if (version != form.version) {
    throw input_error(
        fmt::format(R"(the certificate has version {}, but the claim "{}" has version {})", version,
                    form.name, form.version));
  }
  if (form.cell) {
    proof.at = given.pair("cell");
    file.value = readers::canonical_number(given.text("value"));
  }
  if (form.row_witnesses) proof.row_witnesses = given.indices("row_witnesses");
  if (form.column_witnesses) proof.column_witnesses = given.indices("column_witnesses");
  if (form.rivals) proof.rivals = given.pairs("rivals");
  if (is_mixed) {
    file.mixed = {given.flag("exact"),
                  given.number("lower"),
                  given.number("upper"),
                  given.indices("rows"),
                  given.numbers("row_probabilities"),
                  given.indices("columns"),
                  given.numbers("column_probabilities")};
  }
  given.require_no_more();
  return file;
}

}  // namespace saddlepoint::cli
