// In .xlsx, only the style of a cell tells a date or a percentage from a plain number.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "readers/formats/workbooks/xml.hpp"

namespace saddlepoint::readers {

class xlsx_styles final : public xml_reader {
 public:
  enum class meaning : std::uint8_t { number, percentage, date };

  xlsx_styles(bool counts_from_1904, unpack_budget& budget)
      : counts_from_1904_(counts_from_1904), budget_(&budget) {}

  void start(const xml_element& element) override;
  void end(std::string_view name) override;

  [[nodiscard]] bool is_percentage(std::size_t style) const {
    return is(style, meaning::percentage);
  }
  /// As ISO 8601 writes it, if the style is that of a date or a time.
  [[nodiscard]] std::optional<std::string> date_of(std::string_view stored,
                                                   std::size_t style) const;

 private:
  [[nodiscard]] bool is(std::size_t style, meaning kind) const {
    return style < styles_.size() && styles_[style] == kind;
  }

  bool counts_from_1904_;
  unpack_budget* budget_;
  std::map<std::size_t, meaning> custom_formats_;
  std::vector<meaning> styles_;
  bool in_formats_ = false;
  bool in_cell_styles_ = false;
};

}  // namespace saddlepoint::readers
