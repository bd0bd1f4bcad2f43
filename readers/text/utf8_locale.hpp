#pragma once

#include <clocale>

namespace saddlepoint::readers {

/// While it lives, the C library takes this thread's text for UTF-8, whatever the user's locale.
class utf8_locale {
 public:
  utf8_locale() {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    former_ = uselocale(utf8);
  }
  utf8_locale(const utf8_locale&) = delete;
  utf8_locale& operator=(const utf8_locale&) = delete;
  ~utf8_locale() { uselocale(former_); }

 private:
  locale_t former_;
};

}  // namespace saddlepoint::readers
