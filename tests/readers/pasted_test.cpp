// Matrices copied from programs and papers.
#include "reading.hpp"

namespace saddlepoint::test {
namespace {

constexpr std::string_view pasted = "4 -2 0.5; 3 1 2000";

TEST(Literal, Python) {
  expect_all_read_as(
      pasted,
      {"[[ 4.e+00 -2.e+00  5.e-01]\n [ 3.e+00  1.e+00  2.e+03]]",
       "[[ 4.  -2.\n   0.5]\n [ 3.   1.\n   2000.]]",
       "array([[ 4. , -2. ,  0.5],\n       [ 3. ,  1. , 2000. ]], dtype=float32)",
       ">>> a\narray([[4, -2, .5],\n [3, 1, 2000]])",
       "Out[12]: \narray([[4, -2, .5], [3, 1, 2000]])",
       "import numpy as np\nA = np.array([\n  [4, -2, 1/2],  # up\n  [3, 1, 2e3],\n])",
       "tensor([[4, -2, 0.5000],\n [3, 1, 2000]], device='cuda:0')",
       "Matrix([[4, -2, 1/2], [3, 1, 2000]])",
       "((4, -2, 0.5), (3, 1, 2000))",
       "[(4, -2, 0.5), (3, 1, 2000)]",
       "(4, -2, 0.5)\n(3, 1, 2000)",
       "[4, -2, 0.5]\n[3, 1, 2000]",
       "[4, -2, 0.5],\n[3, 1, 2000],",
       "[  4  -2 1/2]\n[  3   1 2000]",
       "[[np.int64(4), -Fraction(2), Fraction(1, 2)], [Decimal('3'), True, np.float64(2e3)]]",
       "The matrix is:\n[[4 -2 .5]\n [3 1 2000]]\n>>> ",
       "( 4 -2 .5 )\n( 3 1 2000 )",
       "np.array([[4, -2, .5], [3, 1, 2000]], float)",
       "payoff matrix A = [[4, -2, .5], [3, 1, 2000]]",
       "```python\nnp.array([[4, -2, .5], [3, 1, 2000]])\n```"});
  EXPECT_EQ(reading("[[ inf -inf]\n [  1.   2.]]"), "inf -inf; 1 2");
  EXPECT_EQ(reading("[[nan 1.]\n [2. nan]]", flags("--missing 0")), "0 1; 2 0");
  EXPECT_EQ(reading("[['', 'p', 'q'], ['a', 1, 2], ['b, c', 3, 4]]"),
            "rows(a|b, c) columns(p|q) 1 2; 3 4");
  EXPECT_EQ(reading("[[(3, -3), (1, -1)], [(4, -4), (2, -2)]]"), "3 1; 4 2");
  EXPECT_EQ(reading("[('u', 'p', 1), ('u', 'q', 2)]", flags("--long")), "rows(u) columns(p|q) 1 2");
}

TEST(Literal, MatlabJuliaAndMathematica) {
  expect_all_read_as(
      pasted,
      {"[4 -2 .5; 3 1 2e3]", "A = [4, -2, 0.5;\n     3, 1, 2000];",
       "A = [ % gains\n4 -2 .5\n3 1 2000\n]", "[4 -2 ...\n .5; 3 1 2000;]", "4 -2 .5; 3 1 2000",
       ">> A\n\nA =\n\n    4   -2   0.5000\n    3   1   2000\n", "[4 -2 1//2; 3 1 2000]",
       "Float32[4 -2 5.0f-1; 3 1 2000]", "4 -2 .5;\n3 1 2000;\n",
       "julia> A\n2×3 Matrix{Float64}:\n 4.0  -2.0     0.5\n 3.0   1.0  2000.0",
       "{{4, -2, 1/2}, {3, 1, 2.*^3}}", "m = {{4, -2, 0.5`}, {3, 1, 2`20.*^3}} // MatrixForm",
       "Out[3]= {{4, -2, Rational[1, 2]},\n {3, 1, 2000}}", "~~~\n[4 -2 .5; 3 1 2e3]\n~~~"});
  EXPECT_EQ(reading("[1 2 3]"), "1 2 3");
  EXPECT_EQ(reading("[1; 2; 3]"), "1; 2; 3");
  EXPECT_EQ(reading("[1,200;3,400]"), "1 200; 3 400");
}

TEST(Literal, CallsCommentsAndWordsRoundIt) {
  expect_all_read_as(
      "2 -1; -3 4",
      {"g = nash.Game(\n  [[2, -1],\n   [-3, 4]],\n)",
       "print(np.array([[2, -1], [-3, 4]], dtype=float))",
       "df = pd.DataFrame(data=[[2, -1], [-3, 4]])",
       "// gains\nA = [[2, -1], // up\n [-3, 4]]; // done",
       "(* gains *)\nm = {{2, -1}, {-3, 4}} (* end *)", "/* two\nrows */ [[2, -1], [-3, 4]]",
       "2 x 2 game (Ann first):\nsee below\n[[2, -1], [-3, 4]]\n\n(gains in euros)",
       "from numpy import array\nA = array([[2, -1], [-3, 4]])\ngame = nash.Game(A)"});
  expect_refusal("solve([[2, -1], [-3, 4]])", {"\"solve\" may change", "--format literal"});
  for (const std::string_view text :
       {"np.transpose([[1, 2], [3, 4]])", "inv([1 2; 3 4])", "{{1, 2}, {3, 4}} // Transpose",
        "np.array([[1, 2], [3, 4]]) // 2", "A = np.array([[1, 2], [3, 4]])\nA = A.T",
        "nash.Game([[1, 2]], [[3, 4]])"}) {
    expect_refusal(text, {"line "});
    EXPECT_TRUE(hints_in(reading(text)).empty()) << text;
  }
}

TEST(Literal, WhatWouldBeAnotherMatrixIsRefused) {
  for (const std::string_view text :
       {"[1 2; 3 4]'", "np.array([[1, 2], [3, 4]]).T", "-np.array([[1, 2], [3, 4]])",
        "2*[1 2; 3 4]", "[1 2; 3 4] / 2", "Transpose[{{1, 2}, {3, 4}}]", "[[1, 2] [3, 4]]",
        "[1 - 2; 3 - 4]", "matrix(c(1, 2, 3, 4), nrow = 2)", "[1 2; 3 4", "[1 2; 3]",
        "[1 2; 3 4]\n[5 6; 7 8]", "[[sqrt(2), 1], [2, 3]]", "[pi 1; e 2]", "[1:3; 4:6]",
        "[[[1 2 3]]]"}) {
    expect_refusal(text, {"line "});
  }
  expect_refusal("[[0 1 ... 8 9]\n [1 2 ... 9 0]]", {"line 1", "not printed"});
  expect_refusal("[[0 1]\n ...\n [1 2]]", {"line 2", "not printed"});
  expect_refusal("A =\n\n   1.0e+03 *\n\n   1.0000\n   2.0000", {"line 3", "scaled"});
}

TEST(Literal, BracketsInATableStayThere) {
  EXPECT_EQ(reading("[a],1,2\n[b],3,4"), "rows([a]|[b]) 1 2; 3 4");
  EXPECT_EQ(reading("     [,1] [,2]\n[1,]    1    2\n[2,]    3    4"),
            "rows([1,]|[2,]) columns([,1]|[,2]) 1 2; 3 4");
  EXPECT_EQ(reading("[0;1],[1;2]\n5,2\n3,4"), "columns([0;1]|[1;2]) 5 2; 3 4");
  EXPECT_EQ(reading("[payoffs]\n1,2\n3,4"), "1 2; 3 4");
  EXPECT_EQ(reading("(1)\n(2)"), "-1; -2");
  EXPECT_EQ(reading("1 200;3 400"), "1200 3400");
}

TEST(Latex, Matrices) {
  expect_all_read_as(
      pasted,
      {R"(\begin{pmatrix} 4 & -2 & \frac{1}{2} \\ 3 & 1 & 2000 \end{pmatrix})",
       R"($$A = \left[\begin{array}{rr|r} 4 & - 2 & \tfrac12 \\[2pt] \hline 3 & \boxed{1} & 2\,000 \\ \end{array}\right].$$)",
       R"(\[
\begin{bmatrix*}[r] % 9 & 9
\phantom{-}4 & -2 & 0.5 \\
3 & 1^* & 2\times 10^{3}
\end{bmatrix*}
\])",
       R"(\pmatrix{4 & -2 & .5 \cr 3 & \mathbf{1} & 2000})", "4 & -2 & 1/2 \\\\\n3 & 1 & 2000",
       "```latex\n\\begin{matrix}4&-2&.5\\\\3&1&2000\\end{matrix}\n```"});
  EXPECT_EQ(reading(R"(\begin{matrix} 1\frac12 & -\infty \\ 60\% & -\dfrac{1}{3} \end{matrix})"),
            "1.5 -inf; 0.6 -1/3");
}

TEST(Latex, Tabulars) {
  expect_all_read_as("rows(up|down) columns(left|right) 3 1; 4 2",
                     {R"(\begin{table}[h]\centering
\caption{Table 2}
\begin{tabular}{@{}lcc@{}} \toprule
 & left & \textbf{right} \\ \midrule
up & $3 \pm 0.1$ & $1 \pm 0.2$ \\
down & $\mathbf{4} \pm 0.1$ & $2 \pm 0.3$ \\ \bottomrule
\end{tabular}\end{table})",
                      R"(\begin{tabular}{cc|c|c|}
 & \multicolumn{1}{c}{} & \multicolumn{2}{c}{Player $B$} \\
 & \multicolumn{1}{c}{} & \multicolumn{1}{c}{left} & \multicolumn{1}{c}{right} \\ \cline{3-4}
\multirow{2}*{Player $A$} & up & $(3,-3)$ & $(1,-1)$ \\ \cline{3-4}
 & down & $(4,-4)$ & $(2,-2)$ \\ \cline{3-4}
\end{tabular})",
                      R"(\begin{game}{2}{2}[Us][Them]
 & left & right \\ up & $3,-3$ & $1,-1$ \\ down & $4,-4$ & $2,-2$ \end{game})",
                      R"(\bordermatrix{ & left & right \cr up & 3 & 1 \cr down & 4 & 2 \cr})"});
}

TEST(Latex, WhatWouldBeAnotherMatrixIsRefused) {
  const std::string matrix = R"(\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix})";
  expect_refusal(R"(A = \frac{1}{2})" + matrix, {"the factor \"1/2\""});
  expect_refusal("$-" + matrix + "$", {"factor"});
  expect_refusal(matrix + "^T", {"transposed"});
  expect_refusal(matrix + "\n" + matrix, {"line 2", "second matrix", "--skip 1"});
  expect_refusal("\\begin{matrix} 1 & 2 \\\\\n 3 & \\sqrt{2} \\end{matrix}", {"line 2", "\\sqrt"});
  expect_refusal(R"(\begin{matrix} 1 & \cdots & 2 \end{matrix})", {"dots"});
  expect_refusal(R"(\begin{matrix} 1 & 2 \\ 3 \end{matrix})", {"row 2, column 2"});
}

}  // namespace
}  // namespace saddlepoint::test
