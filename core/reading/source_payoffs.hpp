// A source as the mixed solver sees it.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "core/reading/inquiry.hpp"
#include "saddlepoint/detail/mixed/payoffs.hpp"

namespace saddlepoint::core {

class source_payoffs final : public detail::mixed::payoffs {
 public:
  /// Costs count from the entry `centre` if that is huge.
  source_payoffs(inquiry& work, const entry<scaled_key>& centre);

  void read(std::span<const cell> cells, double* out, bool starts_round) override;
  void read_line(detail::mixed::side own, std::size_t line, double* out) override;
  void for_each_stored(const std::function<void(cell, double)>& visit) override;
  void drop_origin() override;
  void report_progress() override { work_.counter().pause(); }

 private:
  key_space room_for(std::size_t count);
  void to_costs(core::scale shared, std::size_t count, double* out) const;
  std::size_t load(const block& entries, cell first, std::size_t count, double* out);
  void read_ranked(std::span<const cell> cells, double* out);
  void load_tiles();

  inquiry& work_;
  source& entries_;
  scaled_key centre_;
  cell centre_at_;
  const block* memory_;
  std::vector<double>
      loaded_;  // The costs of a store whose chunks are too large to read lines from.
  std::vector<key> keys_;
  std::vector<core::scale> scales_;
};

}  // namespace saddlepoint::core
