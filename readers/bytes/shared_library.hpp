// libarchive and matio pull in dozens of other libraries, and linking them would triple the time
// that the program takes to start. So they are loaded when a file needs them.
#pragma once

#include <dlfcn.h>
#include <fmt/format.h>

#include <string>
#include <string_view>

#include "readers/input_error.hpp"

namespace saddlepoint::readers {

[[noreturn]] inline void refuse_without_library(std::string_view name) {
  throw input_error(fmt::format(
      "this kind of file needs the library {}, and the program was built without it", name));
}

/// From where the build found it, or else from where the system does; the path may be a bare name.
/// It stays loaded. Throws input_error.
class shared_library {
 public:
  explicit shared_library(const char* path)
      : name_(path + (std::string_view(path).rfind('/') + 1)), handle_(dlopen(path, RTLD_LAZY)) {
    if (handle_ != nullptr) return;
    const std::string cause = dlerror();
    handle_ = dlopen(name_, RTLD_LAZY);
    if (handle_ == nullptr) {
      throw input_error(
          fmt::format("this kind of file needs {}, which cannot be loaded: {}", name_, cause));
    }
  }

  [[nodiscard]] bool has(const char* function) const { return dlsym(handle_, function) != nullptr; }

  template <class Function>
  [[nodiscard]] Function* find(const char* function) const {
    void* const address = dlsym(handle_, function);
    if (address == nullptr) throw input_error(fmt::format("{} lacks {}", name_, function));
    return reinterpret_cast<Function*>(address);
  }

 private:
  const char* name_;
  void* handle_;
};

/// In a class derived from shared_library: a member with the name and type of a C function.
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name
#define SADDLEPOINT_IMPORT(name) decltype(::name)* name = find<decltype(::name)>(#name)

}  // namespace saddlepoint::readers
