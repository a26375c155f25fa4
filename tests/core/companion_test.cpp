#include "formats/plain_math.hpp"
#include "running/cost.hpp"
#include "serialising/link.hpp"
#include "support.hpp"
#include "teaching/marking.hpp"

namespace wayfield {
namespace {

std::string outline(const std::vector<Markup>& nodes) {
  std::string text;
  for (const Markup& node : nodes)
    text +=
        node.tag == "text"
            ? node.text
            : concat({node.tag, node.text.empty() ? "" : "=", node.text, "{", outline(node.children), "}"});
  return text;
}

TEST(Companion, ABareNameKeepsTheModelOfFormat1) {
  const auto frame = [](const std::string& block) {
    return read_companion("# T\n## S\n```experiment\n" + block + "\n```\n", catalogue())
        .steps.at(0)
        .document.text("frame");
  };
  EXPECT_EQ(frame("gustafson-daw-2011/figure-8"), "refitted");
  EXPECT_EQ(frame(R"({"format": 2, "experiment": "gustafson-daw-2011/figure-8"})"), "kept");
}

TEST(Markdown, LetsNothingThroughButText) {
  EXPECT_EQ(outline(read_markdown("<script>a</script> *b* $x_1$")), "p{<script>a</script> em{b} math{x_1}}");
  EXPECT_EQ(outline(read_markdown("[a](https://example.org) [b](JavaScript:alert(1)) [c](&#106;avascript:1) "
                                  "[d](data:x) ![e](f.png)")),
            "p{a=https://example.org{a} span{b} span{c} span{d} img=f.png{e}}");
  EXPECT_EQ(outline(read_markdown("[a](https://example.org/$a) $x$")),
            "p{a=https://example.org/$a{a} math{x}}");
  EXPECT_TRUE(refuses([] { read_markdown(std::string(5000, '>')); }, "nested too deeply"));
  EXPECT_TRUE(refuses([] { read_markdown("é 語\ncaf\xE9"); }, "Line 2 is not UTF-8"));
}

TEST(Markdown, EquationsCanBeSpelledOutOnOneLine) {
  const auto spelled = [](std::string_view text) {
    return text_with_plain_math(read_markdown(text).front());
  };
  EXPECT_EQ(spelled(R"(Let {a} be $\exp\left(-\frac{\mathbf{r}}{2\sigma^{-2}}\right)$)"),
            "Let {a} be exp(-(r)/(2σ^(-2)))");
  EXPECT_EQ(spelled(R"($$P_{\text{seen}} \leftarrow \alpha\,\{x\}$$)"), "P_(seen) ← α {x}");
  EXPECT_EQ(spelled(R"($a}\frac{b$)"), "a}(b");
}

TEST(Companions, FaultsNameTheirStep) {
  const auto with_step = [](const std::string& blocks) {
    return "# T\n## One\n```experiment\nminigrid\n```\n" + blocks;
  };
  for (const auto& [blocks, cause] :
       {std::pair{"```show\n{\"controls\": [\"lamda\"]}\n```",
                  "In the step 'One': Unknown parameter 'lamda'"},
        {"```show\n{\"control\": []}\n```", "Did you mean 'controls'"},
        {"```exercise\n{\"options\": [\"a\"], \"answer\": \"b\"}\n```", "one of its \"options\""},
        {"```exercise\n{\"options\": 3}\n```", "\"options\" must be a list"},
        {"```experiment\nminigrid\n```", "more than one experiment"},
        {"## one", "a title of its own"}})
    EXPECT_TRUE(refuses([&, text = blocks] { read_companion(with_step(text), catalogue()); }, cause))
        << blocks;
}

TEST(Companions, EachPaperHasOneWhoseStepsAreQuick) {
  const std::vector<Companion> companions = built_in_companions(catalogue());
  for (const Study* paper : catalogue().papers()) EXPECT_NE(find_companion(companions, paper->id), nullptr);
  for (const Companion& companion : companions) {
    for (const Step& step : companion.steps) EXPECT_LT(estimated_core_seconds(step.document), 10) << step.id;
  }
}

class EveryCompanion : public testing::TestWithParam<int> {};

TEST_P(EveryCompanion, ExercisesStartUnsolvedAndHaveSolutions) {
  const Companion companion = built_in_companions(catalogue())[GetParam()];
  for (const Step& step : companion.steps) {
    if (!step.exercise) continue;
    const Judgement start = judge(*step.exercise, run_document(step.document).result());
    const Judgement solved =
        judge(*step.exercise, run_document(step.document.with(step.exercise->solution)).result());
    EXPECT_FALSE(start.is_solved) << step.id << ": " << start.lines.front();
    EXPECT_TRUE(solved.is_solved) << step.id << ": " << solved.lines.front();
    EXPECT_FALSE(step.exercise->hints.empty());
  }
}

INSTANTIATE_TEST_SUITE_P(BuiltIn, EveryCompanion,
                         testing::Range(0, static_cast<int>(built_in_companions(catalogue()).size())));

TEST(Marking, RunsAgainAndTrustsNothing) {
  const std::vector<Companion> companions = built_in_companions(catalogue());
  const Document start = companions[0].find("beat-the-place-cells")->document;
  const auto hand_in = [](const Document& attempt) {
    return concat(
        {R"({"format": 1, "hand_in": "gustafson-daw-2011", "student": "=1+1", "answers": [{"exercise": "beat-the-place-cells",
                   "prediction": "Any wall hurts equally", "checked": "solved", "link": ")",
         write_fragment(attempt), "\"}]}"});
  };
  const std::vector<NamedFile> files{{"a", hand_in(start.with({{"maze", "four-rooms"}}))},
                                     {"b", hand_in(start)},
                                     {"c", hand_in(start.with({{"maze", "four-rooms"}, {"runs", "100000"}}))},
                                     {"d", "{ cut off"}};
  Marking marking(catalogue(), "");
  marking.add(files, companions);
  run_jobs(marking.jobs(), 1);
  const Table marks = marking.report().tables.front();
  ASSERT_EQ(marks.rows.size(), 10);
  EXPECT_EQ(marks.text(0, "solved") + marks.text(3, "solved") + marks.text(6, "solved") +
                marks.text(0, "prediction_right"),
            "yesnonono");
  EXPECT_EQ(marks.text(1, "outcome"), "Not attempted.");
  EXPECT_TRUE(marks.text(6, "outcome").starts_with("The exercise holds runs fixed"));
  EXPECT_TRUE(marks.text(9, "outcome").starts_with("The document is not valid JSON"));
  EXPECT_NE(write_csv(marks).find(",'=1+1,"), std::string::npos);
}

}  // namespace
}  // namespace wayfield
