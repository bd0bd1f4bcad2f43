#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_map>
#include <utility>

#include "reply.hpp"
#include "source.hpp"

namespace saddlepoint::python {
namespace {

// `number::exact` is null for a float, `small_integer` for an int that a double holds, and
// otherwise the object.
class function : public source {
 public:
  function(std::size_t rows, std::size_t cols, access kind, nb::object read_one,
           nb::object read_many)
      : source(rows, cols, kind),
        read_one_(std::move(read_one)),
        read_many_(std::move(read_many)) {}

  number at(cell place) override { return fetch(place); }
  void read(std::span<const cell> cells, std::vector<number>& out) override { fetch(cells, out); }
  bool less_exactly(number x, number y) const override { return box(x) < box(y); }

  nb::object box(number x) const override {
    if (x.exact == nullptr) return nb::float_(x.nearest);
    if (x.exact == &small_integer) return nb::int_(static_cast<std::int64_t>(x.nearest));
    return nb::borrow(static_cast<PyObject*>(const_cast<void*>(x.exact)));
  }

 protected:
  number fetch(cell place) {
    if (!read_one_.is_none()) return keep(read_one_(place.row, place.column));
    return keep(read_many_(to_bytes({&place, 1}))[0]);
  }

  void fetch(std::span<const cell> cells, std::vector<number>& out) {
    if (!read_one_.is_none()) {
      for (const cell place : cells) out.push_back(fetch(place));
    } else if (!cells.empty()) {
      for (const nb::handle value : read_many_(to_bytes(cells))) out.push_back(keep(value));
    }
  }

  number keep(nb::handle value) {
    double nearest = PyFloat_AsDouble(value.ptr());
    if (nearest == -1 && PyErr_Occurred() != nullptr) {
      if (PyErr_ExceptionMatches(PyExc_OverflowError) == 0) throw nb::python_error();
      PyErr_Clear();
      constexpr double infinity = std::numeric_limits<double>::infinity();
      nearest = nb::borrow(value) < nb::int_(0) ? -infinity : infinity;
    }
    if (PyFloat_Check(value.ptr())) return {nearest, nullptr};
    if (PyLong_Check(value.ptr()) && std::abs(nearest) < 0x1p53) return {nearest, &small_integer};
    kept_.append(value);
    return {nearest, value.ptr()};
  }

 private:
  static constexpr char small_integer = 0;

  nb::object read_one_;
  nb::object read_many_;
  nb::list kept_;
};

class remembering final : public function {
 public:
  remembering(std::size_t rows, std::size_t cols, access kind, nb::object read_one,
              nb::object read_many, const nb::list& known, std::optional<std::uint64_t> limit)
      : function(rows, cols, kind, std::move(read_one), std::move(read_many)),
        limit_(limit.value_or(std::numeric_limits<std::uint64_t>::max())) {
    seen_.reserve(known.size());
    for (const nb::handle item : known) {
      const cell place{nb::cast<std::size_t>(item[0]), nb::cast<std::size_t>(item[1])};
      seen_.emplace(key(place), keep(item[2]));
    }
  }

  number at(cell place) override {
    if (const auto found = seen_.find(key(place)); found != seen_.end()) return found->second;
    if (fetched_ == limit_) stop();
    const number value = fetch(place);
    ++fetched_;
    seen_.emplace(key(place), value);
    return value;
  }

  // A round that passes the limit is fetched up to it, so that the bounds and the cache gain.
  void read(std::span<const cell> cells, std::vector<number>& out) override {
    std::vector<const number*> slots;
    std::vector<cell> fresh;
    std::vector<number*> fresh_slots;
    for (const cell place : cells) {
      if (fetched_ + fresh.size() == limit_ && !seen_.contains(key(place))) break;
      const auto [slot, is_new] = seen_.try_emplace(key(place));
      slots.push_back(&slot->second);
      if (!is_new) continue;
      fresh.push_back(place);
      fresh_slots.push_back(&slot->second);
    }
    std::vector<number> values;
    fetch(fresh, values);
    fetched_ += fresh.size();
    for (std::size_t k = 0; k < fresh.size(); ++k) *fresh_slots[k] = values.at(k);
    if (slots.size() < cells.size()) stop();
    for (const number* slot : slots) out.push_back(*slot);
  }

  nb::tuple answer(request& job) override {
    maximize_ = job.maximize;
    return source::answer(job);
  }

 private:
  std::uint64_t key(cell place) const { return std::uint64_t{place.row} * cols() + place.column; }

  // A saddlepoint is no better for a player than the worst entry seen in the line that they chose.
  // So it is no better than the best of those, once every line has shown something.
  nb::object best_case(bool for_rows) const {
    const number_order better{this, for_rows == maximize_};
    std::vector<std::optional<number>> worst(for_rows ? rows() : cols());
    for (const auto& [place, value] : seen_) {
      std::optional<number>& line = worst[for_rows ? place / cols() : place % cols()];
      if (!line || better(*line, value)) line = value;
    }
    if (!std::ranges::all_of(worst, &std::optional<number>::has_value)) return nb::none();
    return box(**std::ranges::min_element(worst, better, [](const auto& line) { return *line; }));
  }

  [[noreturn]] void stop() const {
    const nb::object type = nb::module_::import_("saddlepoint._errors").attr("QueryLimitError");
    const nb::object error = type(fetched_, best_case(!maximize_), best_case(maximize_));
    PyErr_SetObject(type.ptr(), error.ptr());
    throw nb::python_error();
  }

  std::unordered_map<std::uint64_t, number> seen_;
  std::uint64_t limit_;
  std::uint64_t fetched_ = 0;
  bool maximize_ = false;
};

}  // namespace

std::unique_ptr<source> function_source(std::size_t rows, std::size_t cols, nb::object read_one,
                                        nb::object read_many) {
  const access kind = read_one.is_none() ? access::batched : access::objects;
  return std::make_unique<function>(rows, cols, kind, std::move(read_one), std::move(read_many));
}

std::unique_ptr<source> remembering_source(std::size_t rows, std::size_t cols, nb::object read_one,
                                           nb::object read_many, const nb::list& known,
                                           std::optional<std::uint64_t> limit) {
  const access kind = read_one.is_none() ? access::batched : access::singly;
  return std::make_unique<remembering>(rows, cols, kind, std::move(read_one), std::move(read_many),
                                       known, limit);
}

}  // namespace saddlepoint::python
