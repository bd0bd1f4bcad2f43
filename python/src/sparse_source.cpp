#include <algorithm>

#include "buffer.hpp"
#include "reply.hpp"
#include "source.hpp"

namespace saddlepoint::python {
namespace {

// Converting the stored values to `number` lets one compiled search serve every type.
class sparse final : public source {
 public:
  sparse(std::size_t rows, std::size_t cols, nb::handle row_starts, nb::handle columns,
         source& values)
      : source(rows, cols, access::memory),
        row_starts_(row_starts, 1),
        columns_(columns, 1),
        values_(values),
        stored_(values.cols()),
        view_(rows, cols, row_starts_.data<std::int64_t>(), columns_.data<std::int64_t>(),
              stored_.data()) {
    const nb::gil_scoped_release released;
    std::size_t k = 0;
    view_.for_each_stored([&](std::size_t i, std::size_t j, const number&) {
      try {
        stored_[k] = values.at({0, k});
      } catch (const nan_error&) {
        throw nan_error(i, j);
      }
      ++k;
    });
  }

  number at(cell place) override { return view_(place.row, place.column); }
  bool less_exactly(number x, number y) const override { return values_.less_exactly(x, y); }
  nb::object box(number x) const override { return values_.box(x); }

  nb::tuple answer(request& job) override {
    if (job.method != algorithm::automatic && job.method != algorithm::scan) {
      return source::answer(job);
    }
    const number_order less{this, job.maximize};
    const auto run = [&](auto asked, const auto& view, const options& settings) {
      return search<asked>(view, less, settings);
    };
    return reply(view_, less, job, true, run, [this](number x) { return box(x); });
  }

 private:
  buffer row_starts_;
  buffer columns_;
  source& values_;
  std::vector<number> stored_;
  sparse_view<number, std::int64_t> view_;
};

}  // namespace

std::unique_ptr<source> sparse_source(std::size_t rows, std::size_t cols, nb::handle row_starts,
                                      nb::handle columns, source& values) {
  return std::make_unique<sparse>(rows, cols, row_starts, columns, values);
}

}  // namespace saddlepoint::python
