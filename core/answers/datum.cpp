#include "core/answers/datum.hpp"

#include <algorithm>
#include <utility>

namespace saddlepoint::core {

// The special members are compiled here once, and not wherever a datum is made.
record::record() = default;
record::record(std::initializer_list<member> members) : members_(members) {}
record::record(const record& other) = default;
record::record(record&& other) noexcept = default;
record::~record() = default;
record& record::operator=(record other) noexcept {
  members_.swap(other.members_);
  return *this;
}

void record::set(std::string_view name, datum value) {
  const auto found = std::ranges::find(members_, name, &member::name);
  if (found != members_.end()) {
    found->value = std::move(value);
  } else {
    members_.push_back({std::string(name), std::move(value)});
  }
}

bool record::contains(std::string_view name) const {
  return std::ranges::find(members_, name, &member::name) != members_.end();
}

const datum& record::operator[](std::string_view name) const {
  static const datum null;
  const auto found = std::ranges::find(members_, name, &member::name);
  return found == members_.end() ? null : found->value;
}

datum::datum() = default;
datum::datum(std::string_view text) : content_(std::string(text)) {}
datum::datum(cell at) : content_(indices{at.row, at.column}) {}
datum::datum(const std::vector<cell>& cells) : content_(list(cells.begin(), cells.end())) {}
datum::datum(const datum& other) = default;
datum::datum(datum&& other) noexcept = default;
datum::~datum() = default;
datum& datum::operator=(datum other) noexcept {
  content_ = std::move(other.content_);
  return *this;
}

std::size_t datum::index() const { return std::get<std::size_t>(content_); }
const std::string& datum::text() const { return std::get<std::string>(content_); }
const record& datum::members() const { return std::get<record>(content_); }

const indices& datum::lines() const {
  static const indices none;
  return is_null() ? none : std::get<indices>(content_);
}

datum::list datum::items() const {
  if (const list* const all = find<list>()) return *all;
  return {lines().begin(), lines().end()};
}

cell datum::place() const { return {lines().at(0), lines().at(1)}; }

std::vector<cell> datum::places() const {
  std::vector<cell> cells;
  for (const datum& each : items()) cells.push_back(each.place());
  return cells;
}

datum list_of(datum::list items) {
  indices wholes;
  for (const datum& each : items) {
    if (each.find<std::size_t>() == nullptr) return items;
    wholes.push_back(each.index());
  }
  return wholes;
}

}  // namespace saddlepoint::core
