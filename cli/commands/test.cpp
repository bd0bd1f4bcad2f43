// `test`: whether the strict saddlepoint has a given value.
#include "commands/command.hpp"
#include "job.hpp"

namespace saddlepoint::cli {
namespace {

class test_command final : public command {
 public:
  help describe() const override {
    return {"test", "Test whether the strict saddlepoint has a given value",
            "Example:\n  saddlepoint test payoffs.csv --value 1/2 --plot paths.svg"};
  }

  void declare(flag_set& flags) override {
    flags.add_row_player();
    flags.add_option("--value", "NUMBER", "The value to test", value_, true);
  }

  void prepare(arguments& /*asked*/) override {
    blaming("--value", [&] { return readers::canonical_number(*value_); });
  }

  void run(job& work, report& result) override {
    if (work.asked.plot || work.asked.max_queries)
      work.require_memory();  // Otherwise it holds nothing.
    const core::key_position place = work.input().place(*value_);
    work.ask(result, core::questions::test_value, {},
             {{"value", *value_},
              {"nearby", core::scaled_key{place.nearby, core::scale::mixed}},
              {"offset", static_cast<double>(place.offset)}});
  }

 private:
  std::optional<std::string> value_;
};

}  // namespace

std::unique_ptr<command> make_test() { return std::make_unique<test_command>(); }

}  // namespace saddlepoint::cli
