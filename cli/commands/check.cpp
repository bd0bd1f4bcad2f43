// `check`: whether a certificate holds for the matrix.
#include <utility>

#include "certificate_file.hpp"
#include "commands/command.hpp"
#include "job.hpp"
#include "output/output_file.hpp"

namespace saddlepoint::cli {
namespace {

class check_command final : public command {
 public:
  help describe() const override {
    return {"check", "Check a certificate against a matrix",
            "Example:\n  saddlepoint check payoffs.csv proof.json"};
  }

  void declare(flag_set& flags) override {
    flags.add_option("CERTIFICATE", "", "A file written with --certificate", path_, false);
  }

  void prepare(arguments& asked) override {
    // With a formula, the one file that is named is the certificate.
    if (asked.expression && !path_ && !asked.path.empty()) path_ = std::exchange(asked.path, {});
    if (!path_) throw usage_error("check needs a matrix and a CERTIFICATE");
    if (asked.path == "-" && path_ == "-")
      throw usage_error("only one of the two files can be standard input");
    if (asked.plot && is_same_file(*asked.plot, *path_)) {
      throw std::invalid_argument(*asked.plot + " cannot be both the plot and the certificate");
    }
    file_ = blaming(display_name(*path_),
                    [&] { return parse_certificate(readers::byte_source(*path_).bytes()); });
    asked.row_player = file_["row_player"].text() == "max" ? goal::max : goal::min;
  }

  // The certificate names its convention.
  bool is_cheap_to_repeat(const readers::description& /*about*/) const override { return false; }

  void run(job& work, report& result) override {
    work.require_memory();
    work.ask(result, core::questions::check, {}, file_);
  }

 private:
  std::optional<std::string> path_;
  core::record file_;
};

}  // namespace

std::unique_ptr<command> make_check() { return std::make_unique<check_command>(); }

}  // namespace saddlepoint::cli
