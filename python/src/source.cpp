#include "source.hpp"

#include "reply.hpp"

namespace saddlepoint::python {
namespace {

class cell_view {
 public:
  explicit cell_view(source& entries) : source_(&entries) {}

  std::size_t rows() const { return source_->rows(); }
  std::size_t cols() const { return source_->cols(); }
  number operator()(std::size_t i, std::size_t j) const { return source_->at({i, j}); }

 protected:
  source* source_;
};

class batch_view : public cell_view {
 public:
  using cell_view::cell_view;

  void read(std::span<const cell> cells, std::vector<number>& out) const {
    source_->read(cells, out);
  }
};

}  // namespace

void source::read(std::span<const cell> cells, std::vector<number>& out) {
  for (const cell place : cells) out.push_back(at(place));
}

// Only `automatic` plans its reads differently for the two views. So the other algorithms are
// compiled for one of them, which every source can serve.
nb::tuple source::answer(request& job) {
  const number_order less{this, job.maximize};
  const auto boxed = [this](number x) { return box(x); };
  const bool release = kind_ == access::memory;
  job.settings.expensive = kind_ == access::singly;
  if (!release) job.settings.threads = 1;

  if (job.method == algorithm::automatic && kind_ != access::batched) {
    const auto run = [&](auto asked, const auto& view, const options& settings) {
      return search<asked>(view, less, settings);
    };
    return reply(cell_view(*this), less, job, release, run, boxed);
  }
  const auto run = [&](auto asked, const auto& view, const options& settings) {
    return search<asked>(view, less, settings, job.method);
  };
  return reply(batch_view(*this), less, job, release, run, boxed);
}

check_result source::check(const certificate& proof, const request& job) {
  return without_gil_if(kind_ == access::memory, [&] {
    return saddlepoint::check(batch_view(*this), proof, number_order{this, job.maximize},
                              job.settings);
  });
}

}  // namespace saddlepoint::python
