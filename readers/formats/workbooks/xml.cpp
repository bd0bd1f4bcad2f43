#include "readers/formats/workbooks/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <exception>
#include <memory>
#include <new>

#include "readers/text/text.hpp"

namespace saddlepoint::readers {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

struct xml_session {
  xml_reader* reader;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser{XML_ParserCreate(nullptr),
                                                                 XML_ParserFree};
  std::exception_ptr failure = {};
};

/// No exception may pass through expat, which is C.
template <class Handler>
void handle_event(void* data, Handler handler) {
  xml_session& session = *static_cast<xml_session*>(data);
  if (session.failure) return;
  try {
    handler(*session.reader);
  } catch (...) {
    session.failure = std::current_exception();
    XML_StopParser(session.parser.get(), XML_FALSE);
  }
}

void install_handlers(xml_session& session) {
  XML_Parser parser = session.parser.get();
  XML_SetUserData(parser, &session);
  XML_SetElementHandler(
      parser,
      [](void* data, const char* name, const char** attributes) {
        handle_event(data, [&](xml_reader& reader) { reader.start({name, attributes}); });
      },
      [](void* data, const char* name) {
        handle_event(data, [&](xml_reader& reader) { reader.end(without_prefix(name)); });
      });
  XML_SetCharacterDataHandler(parser, [](void* data, const char* piece, int size) {
    handle_event(data,
                 [&](xml_reader& reader) { reader.text({piece, static_cast<std::size_t>(size)}); });
  });
  // Entities would get round the limit on unpacked size, and no workbook declares any.
  XML_SetStartDoctypeDeclHandler(parser, [](void* data, auto, auto, auto, auto) {
    handle_event(data, [](xml_reader&) {
      throw input_error("damaged workbook: its XML declares a document type");
    });
  });
}

}  // namespace

xml_element::xml_element(const char* name, const char** attributes)
    : name_(without_prefix(name)), attributes_(attributes) {}

std::string_view xml_element::operator[](std::string_view attribute) const {
  for (const char** pair = attributes_; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == attribute) return pair[1];
  }
  return {};
}

bool xml_element::has(std::string_view attribute, std::string_view value) const {
  for (const char** pair = attributes_; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == attribute && pair[1] == value) return true;
  }
  return false;
}

void xml_reader::parse(zip_archive& archive, std::string_view member) {
  const zip_archive::member* const found = archive.find(member);
  if (found == nullptr) throw input_error("damaged workbook: it lacks " + excerpt(member));
  xml_session session{this};
  XML_Parser parser = session.parser.get();
  if (parser == nullptr) throw std::bad_alloc();
  install_handlers(session);
  const auto feed = [&](std::string_view piece) {
    const int is_last = piece.empty() ? 1 : 0;
    if (XML_Parse(parser, piece.data(), static_cast<int>(piece.size()), is_last) == XML_STATUS_OK) {
      return;
    }
    if (session.failure) std::rethrow_exception(session.failure);
    throw input_error(fmt::format("damaged workbook: {} at byte {} of {}",
                                  XML_ErrorString(XML_GetErrorCode(parser)),
                                  XML_GetCurrentByteIndex(parser), excerpt(member)));
  };
  archive.read(*found, [&](std::string_view piece) {
    constexpr std::size_t longest = std::size_t{1} << 20U;  // expat copies what it is given
    for (std::size_t k = 0; k < piece.size(); k += longest) feed(piece.substr(k, longest));
  });
  feed({});
}

}  // namespace saddlepoint::readers
