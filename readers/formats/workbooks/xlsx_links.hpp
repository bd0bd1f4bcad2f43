// The members of a .xlsx archive that one member refers to.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "readers/formats/workbooks/xml.hpp"

namespace saddlepoint::readers {

class xlsx_links final : public xml_reader {
 public:
  struct link {
    std::string path;
    const zip_archive::member* member = nullptr;  ///< Null if the archive lacks it.
  };

  /// The archive itself is the owner "". Throws input_error.
  xlsx_links(zip_archive& archive, std::string_view owner, unpack_budget& budget);

  void start(const xml_element& element) override;

  std::map<std::string, link> by_id;
  std::map<std::string, link> by_type;  ///< Such as "styles".

 private:
  const zip_archive* archive_;
  unpack_budget* budget_;
  std::string folder_;
};

}  // namespace saddlepoint::readers
