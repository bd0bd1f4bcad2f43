// In .xlsx, only the style of a cell tells a date or a percentage from a plain number.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "readers/formats/workbooks/sheet.hpp"
#include "readers/formats/workbooks/xml.hpp"

namespace saddlepoint::readers {

class xlsx_styles final : public xml_reader {
 public:
  enum class meaning : std::uint8_t { number, percentage, date };

  explicit xlsx_styles(bool counts_from_1904) : counts_from_1904_(counts_from_1904) {}

  void start(const xml_element& element) override;
  void end(std::string_view name) override;

  [[nodiscard]] sheet_value value_of(std::string_view stored, std::size_t style) const;

 private:
  bool counts_from_1904_;
  std::map<std::size_t, meaning> custom_formats_;
  std::vector<meaning> styles_;
  bool in_formats_ = false;
  bool in_cell_styles_ = false;
};

}  // namespace saddlepoint::readers
