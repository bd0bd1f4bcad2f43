#include "readers/formats/arrays/matio.hpp"

#ifdef SADDLEPOINT_MATIO

#include <matio.h>

#include <algorithm>
#include <utility>

#include "readers/text/text.hpp"

namespace saddlepoint::readers {
namespace {

struct matio : shared_library {
  explicit matio(const char* name) : shared_library(name) {
    // The message is const from matio 1.5.27 on.
    Mat_LogInitFunc("", [](int level, auto message) {
      if (level <= MATIO_LOG_LEVEL_CRITICAL && complaint().empty()) complaint() = message;
    });
  }

  static const matio& loaded() {
    static const matio instance(SADDLEPOINT_MATIO);
    return instance;
  }
  /// matio reports most damage only to its log.
  static std::string& complaint() {
    thread_local std::string first;
    return first;
  }
  static void check(bool has_succeeded) {
    const std::string cause = std::exchange(complaint(), {});
    if (!cause.empty()) refuse_damaged_mat(excerpt(cause, 200));
    if (!has_succeeded) refuse_damaged_mat("the variable cannot be read");
  }

  SADDLEPOINT_IMPORT(Mat_Close);
  SADDLEPOINT_IMPORT(Mat_LogInitFunc);
  SADDLEPOINT_IMPORT(Mat_Open);
  SADDLEPOINT_IMPORT(Mat_VarFree);
  SADDLEPOINT_IMPORT(Mat_VarReadDataAll);
  SADDLEPOINT_IMPORT(Mat_VarReadNextInfo);
};

core::element element_in_matio(matio_types stored_as) {
  using enum core::element;
  for (const auto& [theirs, ours] : {std::pair{MAT_T_DOUBLE, float64},
                                     {MAT_T_SINGLE, float32},
                                     {MAT_T_INT8, int8},
                                     {MAT_T_INT16, int16},
                                     {MAT_T_INT32, int32},
                                     {MAT_T_INT64, int64},
                                     {MAT_T_UINT8, uint8},
                                     {MAT_T_UINT16, uint16},
                                     {MAT_T_UINT32, uint32},
                                     {MAT_T_UINT64, uint64}}) {
    if (theirs == stored_as) return ours;
  }
  refuse_damaged_mat("the entries are no numbers");
}

}  // namespace

const shared_library& loaded_matio() { return matio::loaded(); }

mat_entries read_with_matio(const char* path, std::size_t index, const mat_variable& wanted) {
  const matio& library = matio::loaded();
  const std::unique_ptr<mat_t, decltype(library.Mat_Close)> source(
      library.Mat_Open(path, MAT_ACC_RDONLY), library.Mat_Close);
  matio::check(source != nullptr);
  std::shared_ptr<matvar_t> found;
  for (std::size_t k = 0; k <= index; ++k) {
    found = {library.Mat_VarReadNextInfo(source.get()), library.Mat_VarFree};
    matio::check(found != nullptr);
  }
  const auto has_wanted_shape = [&] {
    return found->rank == 2 && found->dims != nullptr && found->isComplex == 0 &&
           std::ranges::equal(std::span(found->dims, 2), wanted.shape);
  };
  // In version 4, matio knows the shape of a sparse matrix only once it has read the entries.
  matio::check(found->class_type == MAT_C_SPARSE ? wanted.is_sparse()
                                                 : !wanted.is_sparse() && has_wanted_shape());
  matio::check(library.Mat_VarReadDataAll(source.get(), found.get()) == 0 &&
               found->data != nullptr && has_wanted_shape());
  if (!wanted.is_sparse()) {
    const core::element type = element_in_matio(found->data_type);
    return {found, type, found->data, found->nbytes / core::size_of(type)};
  }
  const auto& sparse = *static_cast<const mat_sparse_t*>(found->data);
  const std::size_t count = sparse.data != nullptr ? sparse.ndata : 0;
  return {found,
          count > 0 ? element_in_matio(found->data_type) : core::element::float64,
          sparse.data,
          count,
          {sparse.ir, sparse.ir != nullptr ? sparse.nir : 0},
          {sparse.jc, sparse.jc != nullptr ? sparse.njc : 0}};
}

}  // namespace saddlepoint::readers

#else

namespace saddlepoint::readers {

const shared_library& loaded_matio() { refuse_without_library("matio"); }

mat_entries read_with_matio(const char* /*path*/, std::size_t /*index*/,
                            const mat_variable& /*wanted*/) {
  refuse_without_library("matio");
}

}  // namespace saddlepoint::readers

#endif
