// The command line. This is the one file that includes CLI11.
#include "request.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <stdexcept>
#include <vector>

#include "output/output_file.hpp"
#include "readers/input.hpp"
#include "saddlepoint/version.hpp"

namespace saddlepoint::cli {
namespace {

constexpr auto summary =
    R"(Finds the saddlepoints of a matrix while reading almost none of it. A saddlepoint is
the maximum of its row and the minimum of its column; --row-player max turns that round.
)";

constexpr auto overview_examples = R"(Examples:
  saddlepoint find payoffs.csv --row-player max
  saddlepoint find huge.npy --strict --json
  saddlepoint find --expr '(i-300)^2-(j-700)^2' --shape 1000000x1000000
  saddlepoint find game.nfg --certificate proof.json
  saddlepoint check game.nfg proof.json

'saddlepoint COMMAND --help' lists the flags of a command.
Exit status: 0 found or accepted, 1 none or rejected, 2 error.
Text counts rows and columns from 1; JSON, and i and j in a formula, count from 0.)";

constexpr auto find_examples = R"(Examples:
  saddlepoint find payoffs.csv --row-player max --plot payoffs.svg
  saddlepoint find tournament.csv --missing 0.5
  simulate | saddlepoint find - --long --json
  saddlepoint find huge.npy --strict --algorithm log_star --depth 2 --stats
  saddlepoint find --expr 'x^2-y^2+x*y/2' --x -1:1 --y -1:1 --shape 2001x2001)";

class usage_error : public std::invalid_argument {
 public:
  explicit usage_error(const std::string& mistake)
      : std::invalid_argument(mistake + " (see --help)") {}
};

// CLI11 would wrap -1 round, and read 010 as 8.
std::size_t parse_count(std::string_view flag, std::string_view text, std::size_t least) {
  std::size_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc{} || end != text.data() + text.size() || count < least) {
    throw usage_error(fmt::format("{}: '{}' is not a whole number from {} up", flag, text, least));
  }
  return count;
}

std::string algorithm_names() {
  std::vector<std::string_view> names;
  names.reserve(all_algorithms.size());
  for (const algorithm method : all_algorithms) names.push_back(name(method));
  return fmt::format("{}", fmt::join(names, ", "));
}

// Declares the flags of one command, which store what they get in the request.
class flag_set {
 public:
  flag_set(CLI::App& app, request& asked) : app_(app), asked_(asked) {}

  void add_all(command action) {
    app_.add_option("FILE", asked_.path,
                    "A table, .npy, .nfg, Matrix Market or JSON file; - is standard input")
        ->type_name("");
    if (action == command::check) {
      option("CERTIFICATE", "", "A file written by find --certificate", asked_.certificate);
    } else {
      add_row_player();
    }
    if (action == command::find) {
      app_.add_flag("--strict", asked_.strict,
                    "Look only for a strict saddlepoint: one without ties");
    }
    if (action == command::find || action == command::pseudo) add_algorithm();
    if (action == command::test) {
      option("--value", "NUMBER", "The value to test", asked_.value)->required();
    }
    add_output(action);
    add_reading();
    add_formula();
  }

 private:
  using handler = std::function<void(const std::string&)>;

  CLI::Option* parsed_option(const char* flag, const char* type, const std::string& help,
                             const handler& store) {
    return app_.add_option_function<std::string>(flag, store, help)->type_name(type);
  }

  template <class Text>
  CLI::Option* option(const char* flag, const char* type, const char* help, Text& target) {
    return parsed_option(flag, type, help, [&target](const std::string& text) { target = text; });
  }

  void add_switch(const std::string& word, const std::string& help, std::optional<bool>& target) {
    app_.add_flag_callback("--" + word, [&target] { target = true; }, help);
    app_.add_flag_callback(
            "--no-" + word, [&target] { target = false; }, "The opposite")
        ->excludes("--" + word);
  }

  void add_row_player() {
    parsed_option("--row-player", "min|max", "What the row player wants (min; for a game, max)",
                  [&asked = asked_](const std::string& text) {
                    if (text != "min" && text != "max") {
                      throw usage_error("--row-player: '" + text + "' is neither min nor max");
                    }
                    asked.row_player = text == "min" ? goal::min : goal::max;
                  });
  }

  void add_algorithm() {
    parsed_option("--algorithm", "NAME", algorithm_names(), [&asked = asked_](const auto& text) {
      const std::optional<algorithm> method = parse_algorithm(text);
      if (!method) {
        throw usage_error(
            fmt::format("--algorithm: '{}' is not one of {}", text, algorithm_names()));
      }
      asked.method = *method;
    });
    parsed_option(
        "--depth", "K", "Stop blocked or log_star after K levels",
        [&asked = asked_](const auto& text) { asked.depth = parse_count("--depth", text, 1); });
  }

  void add_output(command action) {
    app_.option_defaults()->group("Output");
    app_.add_flag("--json", asked_.json, "Answer in JSON, counting from 0");
    app_.add_flag("--stats", asked_.stats, "Add comparisons, rounds and time");
    option("--plot", "FILE.svg", "Draw the matrix, the answer and the cells that were read",
           asked_.plot);
    if (action == command::find) {
      option("--certificate", "FILE", "Write a proof of the answer, for check", asked_.certificate);
    }
  }

  void add_reading() {
    app_.option_defaults()->group("Reading (what is not given is worked out from the input)");
    read_options& reading = asked_.reading;
    const std::string formats = "table, npy, nfg, mtx or json";
    parsed_option("--format", "NAME", formats, [&reading, formats](const std::string& text) {
      reading.format = parse_format(text);
      if (!reading.format) throw usage_error("--format: '" + text + "' is not " + formats);
    });
    option("--delimiter", "NAME", "comma, semicolon, tab, pipe, space or a character",
           reading.delimiter);
    option("--decimal", "point|comma", "The decimal mark", reading.decimal);
    option("--thousands", "NAME", "comma, point, space, apostrophe or none", reading.thousands);
    option("--encoding", "NAME", "Any that iconv knows, such as windows-1252", reading.encoding);
    add_switch("header", "The first line holds the column labels", reading.header);
    add_switch("row-labels", "The first column holds the row labels", reading.row_labels);
    add_switch("totals", "A last row or column labelled Total is left out", reading.totals);
    parsed_option("--skip", "N", "Ignore the first N lines", [&reading](const std::string& text) {
      reading.skip_lines = parse_count("--skip", text, 0);
    });
    option("--missing", "VALUE", "Fill empty and x cells with VALUE", reading.missing);
    app_.add_flag("--long", reading.long_form, "Each line is a row, a column and a value");
  }

  void add_formula() {
    app_.option_defaults()->group("Formula (in place of FILE)");
    formula_options& given = *asked_.expression;
    CLI::Option* const expression =
        option("--expr", "FORMULA", "The entry in row i and column j (from 0) of m rows, n columns",
               given.expression);
    expression->needs(option("--shape", "MxN", "Rows and columns", given.shape)->needs(expression));
    option("--x", "FIRST:LAST", "x runs evenly over this range, down the rows", given.x_range)
        ->needs(expression);
    option("--y", "FIRST:LAST", "y runs evenly over this range, across the columns", given.y_range)
        ->needs(expression);
  }

  CLI::App& app_;
  request& asked_;
};

CLI::App* add_command(CLI::App& program, request& asked, command action, const char* word,
                      const char* help) {
  CLI::App* const app = program.add_subcommand(word, help)->group("Commands");
  flag_set(*app, asked).add_all(action);
  app->callback([&asked, action] { asked.action = action; });
  return app;
}

// The rules that span several flags.
void settle(request& asked, const CLI::App& app) {
  if (app.count("--expr") == 0) {
    asked.expression.reset();
    if (asked.path.empty()) throw usage_error("give a FILE, - for standard input, or --expr");
  } else {
    // With a formula, the one file that `check` gets is the certificate.
    if (asked.action == command::check && !asked.certificate && !asked.path.empty()) {
      asked.certificate = std::exchange(asked.path, {});
    }
    if (!asked.path.empty()) throw usage_error("give a FILE or --expr, not both");
    for (const CLI::Option* const flag : app.get_options()) {
      if (flag->count() > 0 && flag->get_group().starts_with("Reading")) {
        throw usage_error(flag->get_name() + " is for files, not for --expr");
      }
    }
  }
  if (asked.action == command::check) {
    if (!asked.certificate) throw usage_error("check needs a matrix and a CERTIFICATE");
    if (asked.path == "-" && asked.certificate == "-") {
      throw usage_error("only one of the two files can be standard input");
    }
  }
  if (asked.depth != 0 && asked.method != algorithm::blocked &&
      asked.method != algorithm::log_star) {
    throw usage_error("--depth needs --algorithm blocked or log_star");
  }
}

}  // namespace

std::variant<request, exit_status> parse_arguments(int count, const char* const* arguments) {
  request asked{.expression = formula_options{}};
  CLI::App program(summary, "saddlepoint");
  program.set_version_flag("--version", "saddlepoint " SADDLEPOINT_VERSION);
  program.get_formatter()->label("SUBCOMMAND", "COMMAND");
  program.require_subcommand(0, 1);
  add_command(program, asked, command::find, "find", "Find all saddlepoints")
      ->footer(find_examples);
  add_command(program, asked, command::check, "check", "Check a certificate against a matrix")
      ->footer("Example:\n  saddlepoint check payoffs.csv proof.json");
  add_command(program, asked, command::bounds, "bounds", "Give the maximin and the minimax")
      ->footer("Example:\n  saddlepoint bounds payoffs.csv --row-player max");
  add_command(program, asked, command::pseudo, "pseudo",
              "Find an entry whose value lies between maximin and minimax")
      ->footer("Example:\n  saddlepoint pseudo huge.npy --algorithm heap");
  add_command(program, asked, command::test, "test",
              "Test whether the strict saddlepoint has a given value")
      ->footer("Example:\n  saddlepoint test payoffs.csv --value 1/2 --plot paths.svg");
  program.footer(overview_examples);

  try {
    program.parse(count, arguments);
  } catch (const CLI::CallForHelp&) {
    write_standard_output(program.help());
    return exit_status::found;
  } catch (const CLI::CallForVersion&) {
    write_standard_output(program.version() + "\n");
    return exit_status::found;
  } catch (const CLI::ParseError& mistake) {
    if (!program.get_subcommands().empty()) throw usage_error(mistake.what());
  }
  if (program.get_subcommands().empty()) {
    throw usage_error("start with a command: find, check, bounds, pseudo or test");
  }
  settle(asked, *program.get_subcommands().front());
  return asked;
}

}  // namespace saddlepoint::cli
