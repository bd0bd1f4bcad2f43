// Lines and cells that are no payoffs, and payoffs that only look as if they were none.
#include "reading.hpp"

namespace saddlepoint::test {
namespace {

constexpr std::string_view textbook = "rows(a|b|c) columns(p|q|r) 4 -2 5; 3 1 2; -1 0 6";

TEST(Evidence, MarginsUnderAnyLabel) {
  for (const std::string_view text : {
           ",p,q,r,Zeilenminimum\na,4,-2,5,-2\nb,3,1,2,1\nc,-1,0,6,-1",
           ",p,q,r\na,4,-2,5\nb,3,1,2\nc,-1,0,6\n最大,4,1,6",
           ";p;q;r;Somme\na;4;-2;5;7\nb;3;1;2;6\nc;-1;0;6;5\nSomme;6;-1;13;18",
           ",p,q,r,Media\na,4,-2,5,2.33\nb,3,1,2,2\nc,-1,0,6,1.67",
           ",p,q,r,peor,mejor\na,4,-2,5,-2,5\nb,3,1,2,1,3\nc,-1,0,6,-1,6",
           ",yht,p,q,r\na,7,4,-2,5\nb,6,3,1,2\nc,5,-1,0,6",
           ",p,q,r\nвсего,6,-1,13\na,4,-2,5\nb,3,1,2\nc,-1,0,6",
           "    p  q  r  Row min\na   4 -2  5  -2\nb   3  1  2  1\nc  -1  0  6  -1",
           "p q r min\na 4 -2 5 -2\nb 3 1 2 1*\nc -1 0 6 -1\nmax 4 1* 6",
           ",p,q,r,min,\na,4,-2,5,-2,\nb,3,1,2,1,<- maximin\nc,-1,0,6,-1,\nmax,4,1,6,,",
           ",p,q,r,min\na,4,-2,5,-2\nb,3,1,2,1\nc,-1,0,6,-1\nmax,4,1,6,\n,,^ minimax,,",
           "||p|q|r|**worst**|\n|-|-|-|-|-|\n|a|4|-2|5|-2|\n|b|3|1|2|1|\n|c|-1|0|6|-1|",
           ",p,q,r\nKans,0.25,0.25,0.5\na,4,-2,5\nb,3,1,2\nc,-1,0,6",
           ",p,q,r\na,4,-2,5\nb,3,1,2\nc,-1,0,6\nP,1/3,1/3,1/3",
           ",p,q,r,EMV\na,4,-2,5,1.2\nb,3,1,2,1.8\nc,-1,0,6,0.9\nProb.,30%,50%,20%,",
           ",p,q,r,mix\na,4,-2,5,0.1\nb,3,1,2,0.7\nc,-1,0,6,0.2",
       }) {
    expect_read_or_offered(textbook, text);
    EXPECT_EQ(reading(text, flags("--totals")), textbook) << text;
  }
}

TEST(Evidence, MarginsOnBothSidesAreLeftOutWithANote) {
  constexpr std::string_view text =
      ",p,q,r,kleinste\na,4,-2,5,-2\nb,3,1,2,1\nc,-1,0,6,-1\ngrootste,4,1,6,";
  EXPECT_EQ(reading(text), textbook);
  expect_note(text, R"(left out row 4 ("grootste"): it is the maximum)");
  expect_note(text, R"(left out column 4 ("kleinste"): it is the minimum)");
  EXPECT_EQ(reading("a,5\nb,2\nTotal,7", flags("--no-totals")), "rows(a|b|Total) 5; 2; 7");
  expect_read_or_offered("rows(a|b) 5; 2", "a,5\nb,2\nTotal,7");
}

TEST(Evidence, PayoffsThatAgreeByChanceStay) {
  EXPECT_EQ(reading("4,-2,-2\n3,1,1\n-1,0,-1\n4,1,1"), "4 -2 -2; 3 1 1; -1 0 -1; 4 1 1");
  EXPECT_EQ(reading("1,10,20\n2,30,5\n3,7,7\n4,0,1"), "1 10 20; 2 30 5; 3 7 7; 4 0 1");
  EXPECT_EQ(reading("90,20\n50,40\n0.3,0.7"), "90 20; 50 40; 0.3 0.7");
  EXPECT_EQ(reading(",B1,B2,B3\nA1,1,2,3\nA2,4,5,9\nA3,5,7,12"),
            "rows(A1|A2|A3) columns(B1|B2|B3) 1 2 3; 4 5 9; 5 7 12");
  EXPECT_EQ(reading(",rock,paper,scissors\nrock,0,-1,1\npaper,1,0,-1\nscissors,-1,1,0"),
            "rows(rock|paper|scissors) columns(rock|paper|scissors) 0 -1 1; 1 0 -1; -1 1 0");
  EXPECT_EQ(reading(",p,q,r\na,1,inf,-inf\nb,-3,7,2"),
            "rows(a|b) columns(p|q|r) 1 inf -inf; -3 7 2");
  EXPECT_EQ(reading("left,right\n1,2\n3,4\n5,6"), "columns(left|right) 1 2; 3 4; 5 6");
  EXPECT_EQ(reading("up,1,2,3\ndown,4,5,6"), "rows(up|down) 1 2 3; 4 5 6");
  EXPECT_EQ(reading("good,5\naverage,2\npoor,7"), "rows(good|average|poor) 5; 2; 7");
  EXPECT_EQ(reading(",boom,flat,slump\nbig,200,100,-120\nsmall,90,50,-20\nnothing,0,0,0"),
            "rows(big|small|nothing) columns(boom|flat|slump) 200 100 -120; 90 50 -20; 0 0 0");
  EXPECT_EQ(reading(",left,right\nup,0.3,0.7\ndown,0.6,0.9\nstay,0.1,0.2"),
            "rows(up|down|stay) columns(left|right) 0.3 0.7; 0.6 0.9; 0.1 0.2");
}

TEST(Evidence, AFlatLineAmongFewValuesStaysWithoutAQuestion) {
  EXPECT_EQ(reading(",p,q,r\nsow,0,1,1\nwait,1,0,0\nrun,0,0,0"),
            "rows(sow|wait|run) columns(p|q|r) 0 1 1; 1 0 0; 0 0 0");
  EXPECT_EQ(reading("sow,0,2\nwait,2,0\nrun,-1,0\nhold,2,2"),
            "rows(sow|wait|run|hold) 0 2; 2 0; -1 0; 2 2");
}

TEST(Evidence, ValuesThatOnlyAMarginHasAreBeyondChance) {
  EXPECT_EQ(reading(",wet,dry,fog,yht\na,4,3,3,10\nb,1,2,4,7\nc,4,4,1,9"),
            "rows(a|b|c) columns(wet|dry|fog) 4 3 3; 1 2 4; 4 4 1");
  EXPECT_EQ(reading(",a,b,c,All\na,0,1,0,1\nb,-1,0,1,0\nc,0,-1,0,-1\nAll,-1,0,1,0"),
            "rows(a|b|c) columns(a|b|c) 0 1 0; -1 0 1; 0 -1 0");
}

TEST(Evidence, UnitsAreNoRowOfPayoffs) {
  const readers::read_options zero = flags("--missing 0");
  constexpr std::string_view meant = "rows(u|v) columns(p|q) 1 2; 3 0";
  const auto with = [](const char* row) { return fmt::format("plan,p,q\n{}\nu,1,2\nv,3,0", row); };
  for (const char* units : {",-,-", "unit,-,-", "(EUR),,"}) {
    EXPECT_EQ(reading(with(units), zero), meant) << units;
  }
  expect_refusal(with("in EUR,,"), {"no number", "--totals", "--no-totals"}, zero);
  expect_refusal("plan,p,q\nu,1,2\nv,3,0\nAll in euros,,", {"no number"}, zero);
  EXPECT_EQ(reading(with("t,,"), zero), "rows(t|u|v) columns(p|q) 0 0; 1 2; 3 0");
  expect_refusal("p,q\n,kg\n1,2\n3,4", {"units", "--skip 1", "--skip 2"});
}

TEST(Evidence, DecorationsInTheFirstColumnOfABareGrid) {
  expect_all_read_as("7 3; 2 5", {"7 (12),3\n2,5", "7,3\n2 (12),5", "[7],3\n2,5"});
  expect_read_or_offered("7 3; 2 5", "7 (12),3 (1)\n2,5");
}

TEST(Evidence, CrossTables) {
  constexpr std::string_view results =
      "rows(Ann|Bo|Cy) columns(Ann|Bo|Cy) 0.5 1 0.5; 0 0.5 1; 0.5 0 0.5";
  const readers::read_options draws = flags("--missing 0.5");
  expect_all_read_as(
      results,
      {",Ann,Bo,Cy\nAnn,*,1,½\nBo,0,*,1\nCy,½,0,*",
       "Nr.,Name,Ann,Bo,Cy,Punkte,Platz\n1,Ann,X,1,½,1½,1\n2,Bo,0,X,1,1,2\n3,Cy,½,0,X,½,3"},
      draws);
  expect_read_or_offered(results, ",Elo,Ann,Bo,Cy\nAnn,2750,-,1,.5\nBo,2690,0,-,1\nCy,2701,.5,0,-",
                         draws);
  expect_read_or_offered("rows(Ann|Bo|Cy) columns(1|2|3) 0.5 1 0.5; 0 0.5 1; 0.5 0 0.5",
                         "#,Player,Rating,1,2,3,Pts\n1,Ann,2750,*,1,½,1½\n2,Bo,2690,0,*,1,1\n"
                         "3,Cy,2701,½,0,*,½",
                         draws);
  expect_refusal(",Ann,Bo\nAnn,*,1\nBo,0,*", {"--missing 0.5"});
}

TEST(Evidence, NumbersWhereLabelsWouldBe) {
  expect_read_or_offered("rows(1|2|3) columns(wet|dry) 9 2; 5 4; 2 7",
                         "Plan,wet,dry\n1,9,2\n2,5,4\n3,2,7");
  expect_read_or_offered("rows(1|2) columns(wet|dry) 9 2; 5 4", "Plan,wet,dry\n1,9,2\n2,5,4");
  expect_read_or_offered("rows(150|200|250) columns(lo|hi) 9 2; 5 4; 2 7",
                         "Menge;lo;hi\n150;9;2\n200;5;4\n250;2;7");
  expect_read_or_offered("rows(a|b) columns(100|200|300) 9 2 1; 5 4 8",
                         "Demand,100,200,300\na,9,2,1\nb,5,4,8");
  expect_read_or_offered("rows(10|20) columns(10|20) 50 50; 30 100",
                         "Stock,10,20\n10,50,50\n20,30,100");
  EXPECT_EQ(reading("vs,1,2\na,4,0\nb,1,7"), "rows(a|b) columns(1|2) 4 0; 1 7");
  expect_read_or_offered("1 2; 3 4", "Player 2\n1 2\n3 4");
  expect_read_or_offered("1 2 7; 3 4 0", "Player 2\n1 2 7\n3 4 0");
  expect_read_or_offered("1 2; 3 4", "Spiel 7\n1 2\n3 4");
}

TEST(Evidence, RanksAndYears) {
  constexpr std::string_view scores = "rows(a|b|c) columns(old|new) 61.5 70; 64 72; 58 66";
  expect_read_or_offered(scores, ",old,new,Platz\na,61.5,70,2\nb,64,72,1\nc,58,66,3");
  expect_read_or_offered(scores, ",nº,old,new\na,1,61.5,70\nb,2,64,72\nc,3,58,66");
  expect_read_or_offered(scores, ",old,new,Σ,#\na,61.5,70,131.5,2\nb,64,72,136,1\nc,58,66,124,3");
  EXPECT_EQ(reading(",old,new\na,4,1\nb,0,2\nc,7,3"), "rows(a|b|c) columns(old|new) 4 1; 0 2; 7 3");
  expect_read_or_offered("rows(2019|2021|2024) columns(lo|hi) 3 4; 5 1; 2 2",
                         "Jahr,lo,hi\n2019,3,4\n2021,5,1\n2024,2,2");
}

TEST(Evidence, TwoColumnsThatEnumerateAGrid) {
  expect_read_or_offered("rows(1|2) columns(1|2|3) 5 7 1; 3 5 9",
                         "wir,sie,Wert\n1,1,5\n1,2,7\n1,3,1\n2,1,3\n2,2,5\n2,3,9");
  expect_read_or_offered("rows(a|b) columns(x|y) 5 7; 3 6",
                         "us,them,score,n\na,x,5,10\na,y,7,12\nb,x,3,10\nb,y,6,11");
}

TEST(Evidence, Brackets) {
  EXPECT_EQ(reading("4,(2)\n3,1"), "4 -2; 3 1");
  expect_refusal("4,-2\n3,(1)", {R"x("(1)")x", "--brackets mark", "--brackets negative"});
  expect_all_read_as("4 -2; 3 1", {"4,-2\n3,[1]", "4,-2\n3,1*"});
}

TEST(Evidence, Pairs) {
  expect_all_read_as(
      "rows(U|D) columns(L|R) 3 -1; 4 2",
      {"L R\nU (3,-3) (-1,1)\nD (4,-4) (2,-2)", "L R\nU (3, −3) (−1, 1)\nD (4, −4) (2, −2)",
       ",L,R\nU,(3,-3),(-1,1)\nD,(4,-4),(2,-2)", "L R\nU 3,-3 -1,1\nD 4,-4 2,-2",
       "| |L|R|\n|-|-|-|\n|U|3, -3|-1, 1|\n|D|4, -4|2, -2|",
       ";L;R\nU;(3,7);(-1,11)\nD;(4,6);(2,8)"});
  expect_read_or_offered("rows(U|D) columns(L|R) 6 3; 8 5", "\tL\tR\nU\t6,4\t3,7\nD\t8,2\t5,5");
  expect_read_or_offered("rows(U|D) columns(L|R) 60 30; 80 50",
                         ";L;R\nU;60,40;30,70\nD;80,20;50,50");
  expect_read_or_offered("rows(U) columns(L|R) 5 7", ",L,R\nU,\"5,5\",\"7,3\"");
  expect_refusal("(3,3) (0,5)\n(5,0) (1,1)", {"\"(0,5)\"", "not zero-sum", "--cells pairs"});
  EXPECT_EQ(reading(";L;R\nU;6,5;3,7\nD;8,2;5,5"), "rows(U|D) columns(L|R) 6.5 3.7; 8.2 5.5");
}

TEST(Evidence, RecordsAndEstimates) {
  const readers::read_options draws = flags("--missing 0.5");
  expect_all_read_as("rows(A|B) columns(A|B) 0.5 0.75; 0.25 0.5",
                     {",A,B\nA,,3-1\nB,1-3,", ",A,B\nA,-,5–1–2\nB,1–5–2,-",
                      ",A,B\nA,x,5-2-1\nB,1-2-5,x", "  A B\nA x 3:1\nB 1:3 x"},
                     draws);
  expect_read_or_offered("rows(A|B) columns(C|D) 0.75 0.5; 0.2 1", ",C,D\nA,3-1,2-2\nB,1-4,7-0");
  expect_all_read_as(
      "rows(u|v) columns(p|q) 1.5 2; -3 4",
      {",p,q\nu,1.5 ± 0.2,2 ± 1\nv,-3 ± 0.4,4 ± 0", "p q\nu 1.5 ± 0.2 2 ± 1\nv -3 ± 0.4 4 ± 0",
       ",p,q\nu,1.5+/-0.2,2\nv,-3+/-0.4,4+/-1", ",p,q\nu,1.5 (0.2),2 (1)\nv,-3 (0.4),4 (0)"});
}

TEST(Evidence, DecoratedCellsBetweenAnyDelimiters) {
  for (const std::string_view form :
       {"**{}**", "{} (12)", "{} (n=30)", "{} (3 games)", "{} (60%)", "**{}** ± 1", "{} [0.5; 0.9]",
        "{} !", "{}†", "_{}_ ✓", "<b>{}</b> (±0.2)"}) {
    for (const std::string_view mark : {",", "\t", " | ", "  "}) {
      if (mark == "  " && form.find_first_of("g;") != std::string_view::npos) continue;
      const auto cell = [&](int value) { return fmt::format(fmt::runtime(form), value); };
      const std::string text = fmt::format("us{0}p{0}q\nu{0}{1}{0}{2}\nv{0}{3}{0}{4}", mark,
                                           cell(7), cell(-2), cell(3), cell(6));
      EXPECT_EQ(reading(text), "rows(u|v) columns(p|q) 7 -2; 3 6") << text;
    }
  }
  expect_note(",p,q\nu,7 (12),3\nv,2,5", R"x(only the 7 in cells such as "7 (12)")x");
  EXPECT_EQ(reading("a,c,1 ± 2\na,d,3 (9)", flags("--long")), "rows(a) columns(c|d) 1 3");
}

TEST(Evidence, AUnitOrAFactorIsNoDecoration) {
  for (const std::string_view cell : {"2 k", "2(1-p)", "0.1(6)", "2^3", "▼2"}) {
    expect_refusal(fmt::format(",p,q\nu,7,{}\nv,3,6", cell), {"line 2", cell, "not a number"});
  }
}

TEST(Evidence, OneWordAllDownTheDiagonalIsMissing) {
  constexpr std::string_view text =
      ",ant,bee,cat\nant,self,0.6,0.3\nbee,0.4,self,0.8\ncat,0.7,0.2,self";
  expect_all_read_as(
      "rows(ant|bee|cat) columns(ant|bee|cat) 0.5 0.6 0.3; 0.4 0.5 0.8; 0.7 0.2 0.5",
      {text, "ant bee cat\nant Spiegel .6 .3\nbee .4 Spiegel .8\ncat .7 .2 Spiegel",
       ",ant,bee,cat\nant,same deck,6-4,3-7\nbee,4-6,same deck,8-2\ncat,7-3,2-8,same deck"},
      flags("--missing 0.5"));
  expect_refusal(text, {"\"self\"", "--missing 0.5"});
  expect_refusal(",p,q\na,one,2\nb,3,two", {"\"one\" is not a number"}, flags("--missing 0"));
}

TEST(Evidence, CaptionsAndFootnotesAsWideAsARow) {
  const std::string table = "Plan calm storm\nsail 9 -4\nmotor 5 2\n";
  constexpr std::string_view meant = "rows(sail|motor) columns(calm|storm) 9 -4; 5 2";
  for (const char* below :
       {"(gains in euros)", "\ngains in euros", "\n(in 1000 euros)", "* in euros", "All in euros.",
        "\nTable 2: gains", "\nSource: survey 2024", "\nn = 30"}) {
    EXPECT_EQ(reading(table + below), meant) << below;
    expect_note(table + below, "outside the table");
  }
  expect_all_read_as("4 -1 0; -2 3 1",
                     {"2 x 3 game for Ann:\n4 -1 0\n-2 3 1", "2 by 3 game\n4 -1 0\n-2 3 1",
                      "Table 2: gains\n4 -1 0\n-2 3 1", "Payoff matrix:\n4 -1 0\n-2 3 1"});
  EXPECT_EQ(reading("Gains, in euros, per day\nPlan,calm,storm\nsail,9,-4\nmotor,5,2"), meant);
  // Nothing sets these off from the rows.
  for (const char* below : {"wait two three", "wait", "\nwait 1", "\nwait 1 two"}) {
    expect_refusal(table + below, {"line "});
  }
  expect_refusal(",p,q\n\na,1,2\n\nb,3,4\n\nc,five,six", {"line 7"});
}

TEST(Evidence, LabelsInTheLastColumn) {
  expect_all_read_as("rows(beach|museum) columns(sun|rain) 4 -2; 1 3",
                     {"sun,rain,\n4,-2,beach\n1,3,museum", "sun,rain\n4,-2,beach\n1,3,museum",
                      "sun,rain,plan\n4,-2,beach\n1,3,museum", "sun rain\n4 -2 beach\n1 3 museum"});
  EXPECT_EQ(reading("4 -2 Dee Jay\n1 3 Bo"), "rows(Dee Jay|Bo) 4 -2; 1 3");
  expect_read_or_offered("rows(a|b) columns(10|20) 4 -2; 1 3", "10,20,\n4,-2,a\n1,3,b");
  expect_refusal("sun,rain,\n4,2-,beach\n1,3,museum\n0,2,home", {"line 2"});
  expect_refusal("B1,B2,B3\n4,-2,a\n1,3,b", {"\"a\" is not a number"});
}

TEST(Evidence, WhatStandsRoundTheTable) {
  expect_all_read_as(textbook,
                     {",,Spieler B,,\n,,p,q,r\nSpieler A,a,4,-2,5\n,b,3,1,2\n,c,-1,0,6",
                      ",,Them,Them,Them\n,,p,q,r\nUs,a,4,-2,5\nUs,b,3,1,2\nUs,c,-1,0,6",
                      "\t\t\tB\t\n\t\tp\tq\tr\n\ta\t4\t-2\t5\nA\tb\t3\t1\t2\n\tc\t-1\t0\t6",
                      "Rang,Name,p,q,r\n1,a,4,-2,5\n2,b,3,1,2\n3,c,-1,0,6",
                      ",p,q,r,Remark\na,4,-2,5,risky\nb,3,1,2,\nc,-1,0,6,\"cheap, but slow\"",
                      "   p  q  r\na  4 -2  5\nb  3  1  2\nc -1  0  6\n\n[3 rows x 3 columns]",
                      "  name  p  q  r\n0    a  4 -2  5\n1    b  3  1  2\n2    c -1  0  6",
                      "them  p  q  r\nus\na     4 -2  5\nb     3  1  2\nc    -1  0  6",
                      "Here it is:\n```csv\n,p,q,r\na,4,-2,5\nb,3,1,2\nc,-1,0,6\n```\n"});
}

TEST(Evidence, NumberedWordsBetweenBlanksAreAHeader) {
  EXPECT_EQ(reading("        State 1  State 2\nPlan A  5        2\nPlan B  3        4"),
            "rows(Plan A|Plan B) columns(State 1|State 2) 5 2; 3 4");
}

TEST(Evidence, MoneyBetweenCommasHasNoDecimalComma) {
  EXPECT_EQ(reading("\"$1,900\",$5\n\"-$2,000\",$7"), "1900 5; -2000 7");
}

TEST(Hints, ALongTableOffersEveryColumnThatMayBeThePayoff) {
  constexpr std::string_view runs =
      "us,them,seed,wert,sd,runs,secs,status\na,x,7,3,.1,50,1.5,ok\na,y,7,-1,.2,60,1.1,ok\n"
      "b,x,7,-2,.3,55,1.9,ok\nb,y,7,4,.4,70,1.2,ok";
  for (const std::string_view given : {"", "--long"}) {
    const std::vector<std::string> hints = hints_in(reading(runs, flags(given)));
    ASSERT_EQ(hints.size(), 4);
    EXPECT_TRUE(hints[0].starts_with("--long-columns us,them,wert ")) << hints[0];
  }
  expect_read_or_offered("rows(a|b) columns(x|y) 3 -1; -2 4",
                         "v,us,them\n3,a,x\n-1,a,y\n-2,b,x\n4,b,y");
}

TEST(Hints, NoneLeadsToAMatrixThatNoOneMeant) {
  for (const std::string_view text : {",Ann,Bo\nAnn,-,win\nBo,loss,-",
                                      "Name Ida Jon Kai\nIda -- 1= ==\nJon 0= -- =1\nKai == =0 --",
                                      "Name Ida Jon\nIda -- 10\nJon 01 --", "1,2,abc\n4,5,6",
                                      ",p,q,r\na,1,2kg,3kg\nb,4,5kg,6kg\nc,7,8,9"}) {
    const std::string result = reading(text, flags("--missing 1"));
    EXPECT_TRUE(result.starts_with("refused: ")) << result;
    EXPECT_TRUE(hints_in(result).empty()) << result;
  }
}

TEST(Hints, AFaultThatNoFlagMendsGetsNone) {
  for (const std::string_view text : {"a,b\n1,2kg\n3,4", "x,y\n1,2\n3,4,5\n6,7", "p,q\nr,s"}) {
    const std::string result = reading(text);
    EXPECT_TRUE(result.starts_with("refused: ")) << result;
    EXPECT_EQ(result.find("--"), std::string::npos) << result;
  }
  expect_refusal(",a,b\nc,12 kg per hour,3\nd,4,5", {"\"12 kg per hour\"", "notation"});
}

}  // namespace
}  // namespace saddlepoint::test
