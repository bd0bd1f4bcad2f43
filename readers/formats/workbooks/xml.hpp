// The XML inside a workbook, streamed through expat.
#pragma once

#include <optional>
#include <string_view>

#include "readers/bytes/zip_archive.hpp"

namespace saddlepoint::readers {

/// Names come without their namespace prefixes, which differ between writers.
class xml_element {
 public:
  xml_element(const char* name, const char** attributes);

  [[nodiscard]] std::string_view name() const { return name_; }
  /// The first attribute with this name. Empty if there is none.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;
  [[nodiscard]] bool has(std::string_view attribute, std::string_view value) const;
  [[nodiscard]] bool is_set(std::string_view attribute) const {
    return has(attribute, "1") || has(attribute, "true");
  }

 private:
  std::string_view name_;
  const char** attributes_;
};

class xml_reader {
 public:
  xml_reader() = default;
  xml_reader(const xml_reader&) = delete;
  xml_reader& operator=(const xml_reader&) = delete;
  virtual ~xml_reader() = default;

  /// Throws input_error if the member is absent or is not XML, and passes on what a handler throws.
  void parse(zip_archive& archive, std::string_view member);

  virtual void start(const xml_element& element) = 0;
  virtual void end(std::string_view /*name*/) {}
  virtual void text(std::string_view /*piece*/) {}
};

}  // namespace saddlepoint::readers
