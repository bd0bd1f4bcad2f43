#include "readers/formats/workbooks/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <cstddef>
#include <cstdlib>
#include <exception>
#include <memory>
#include <new>
#include <string>

#include "readers/text/text.hpp"

namespace saddlepoint::readers {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

/// What expat holds: the longest tag, the open ones, and each different name. It has no limit of
/// its own, and gives its allocator no context.
class xml_memory {
 public:
  static constexpr std::size_t limit = 32'000'000;

  static void* resize(void* block, std::size_t size) {
    header* const old = block != nullptr ? static_cast<header*>(block) - 1 : nullptr;
    const std::size_t others = held - (old != nullptr ? old->size : 0);
    if (size > limit || others + sizeof(header) + size > limit) return nullptr;
    auto* const fresh = static_cast<header*>(std::realloc(old, sizeof(header) + size));
    if (fresh == nullptr) return nullptr;
    fresh->size = sizeof(header) + size;
    held = others + fresh->size;
    return fresh + 1;
  }
  static void* allocate(std::size_t size) { return resize(nullptr, size); }
  static void release(void* block) {
    if (block == nullptr) return;
    header* const start = static_cast<header*>(block) - 1;
    held -= start->size;
    std::free(start);
  }

  static constexpr XML_Memory_Handling_Suite suite{allocate, resize, release};

 private:
  struct alignas(std::max_align_t) header {
    std::size_t size;
  };
  static inline thread_local std::size_t held = 0;
};

struct xml_session {
  xml_reader* reader;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser{
      XML_ParserCreate_MM(nullptr, &xml_memory::suite, nullptr), XML_ParserFree};
  std::exception_ptr failure = {};
  std::size_t depth = 0;
};

void enter_element(xml_session& session) {
  constexpr std::size_t deepest = 1000;
  if (++session.depth > deepest) {
    throw input_error(fmt::format("the workbook's XML is nested more than {} deep", deepest));
  }
}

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
        handle_event(data, [&](xml_reader& reader) {
          enter_element(*static_cast<xml_session*>(data));
          reader.start({name, attributes});
        });
      },
      [](void* data, const char* name) {
        --static_cast<xml_session*>(data)->depth;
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
  const auto feed = [&](std::string_view piece, int is_last) {
    if (XML_Parse(parser, piece.data(), static_cast<int>(piece.size()), is_last) == XML_STATUS_OK) {
      return;
    }
    if (session.failure) std::rethrow_exception(session.failure);
    if (XML_GetErrorCode(parser) == XML_ERROR_NO_MEMORY) {
      throw input_error(
          fmt::format("the tags of {} are too long: they need more than {} bytes of memory",
                      excerpt(member), xml_memory::limit));
    }
    throw input_error(fmt::format("damaged workbook: {} at byte {} of {}",
                                  XML_ErrorString(XML_GetErrorCode(parser)),
                                  XML_GetCurrentByteIndex(parser), excerpt(member)));
  };
  // expat copies what it is given, and scans an unfinished tag again with each portion.
  constexpr std::size_t portion = std::size_t{1} << 20U;
  std::string waiting;
  archive.read(*found, [&](std::string_view piece) {
    for (std::size_t k = 0; k < piece.size(); k += portion) {
      waiting += piece.substr(k, portion);
      if (waiting.size() < portion) continue;
      feed(waiting, 0);
      waiting.clear();
    }
  });
  feed(waiting, 1);
}

}  // namespace saddlepoint::readers
