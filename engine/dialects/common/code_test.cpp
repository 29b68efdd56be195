#include "engine/dialects/common/code.h"

#include "testing/test.h"

namespace lpeg::testing {
namespace {

bool is_same_code(TextView a, TextView b, Language language = Language::javascript) {
  return essence_of(a, language) == essence_of(b, language);
}

TEST(Code, WhiteSpaceAndCommentsAreNoEdit) {
  EXPECT_EQ(encode(essence_of(U" return f( a , -1 ) /* b */ ; // c\n", Language::javascript)),
            "return f(a,-1);");
  EXPECT_TRUE(is_same_code(U"x = a / b; y = 'z' // 1", U"x=a/b;\ny='z'"));
  EXPECT_TRUE(is_same_code(U"if (a)\n b;\nelse\n{\n c\n}\nreturn a\n + f(b\n * c)\n .d\n",
                           U"if (a) b; else { c } return a + f(b * c).d"));
  EXPECT_TRUE(is_same_code(U"function f()\n{\n}\nf()", U"function f() {} f()"));
  EXPECT_TRUE(is_same_code(U"s.split( /['/]/ ) // 1", U"s.split(/['/]/)"));
  EXPECT_TRUE(is_same_code(U"f(a) / 2 ; `${ a }`  ;", U"f(a)/2;`${ a }`;"));
  EXPECT_TRUE(is_same_code(U"#define A 1\n $$ = A; /* 1 */", U"#define A 1\n$$=A;", Language::c));
}

TEST(Code, WhatCanChangeItsMeaningIsAnEdit) {
  for (const auto& [a, b] : std::initializer_list<std::pair<TextView, TextView>>{
           {U"'a b'", U"'ab'"},
           {U"'// a'", U"'// b'"},
           {U"return\nx", U"return x"},
           {U"return /*\n*/ x", U"return x"},
           {U"a\n++b", U"a++\nb"},
           {U"const a=1\nconst b=2", U"const a=1 const b=2"},
           {U"f()\ng()", U"f() g()"},
           {U"x = {}\ny()", U"x = {} y()"},
           {U"p.catch(f)\nreturn p", U"p.catch(f) return p"},
           {U"f = function g() {}\nf()", U"f = function g() {} f()"},
           {U"f(() => { a\nb })", U"f(() => { a b })"},
           {U"let a\n[b] = c", U"let a [b] = c"},
           {U"let a\n-b", U"let a -b"},
           {U"f(a\n=> b)", U"f(a => b)"},
           {U"a = = b", U"a == b"},
           {U"a = > b", U"a => b"},
           {U"a + +b", U"a ++b"},
           {U"typeof x", U"typeofx"},
           {U"/a b/", U"/ab/"},
           {U"if (a) /b c/.test(d)", U"if (a) /bc/.test(d)"},
           {U"`${'}'+`a  b`+'{'}`", U"`${'}'+`a b`+'{'}`"},
           {U"o.case/2 + '/a  b'", U"o.case/2 + '/a b'"},
           {U"`${`a b`}`", U"`${`ab`}`"},
           {U"// a\u2028b", U"// a\u2028c"}})
    EXPECT_FALSE(is_same_code(a, b)) << encode(a);
  EXPECT_FALSE(is_same_code(U"#define F (x)\n", U"#define F(x)\n", Language::c));
  EXPECT_FALSE(is_same_code(U"// a \\\nb;", U"// a\nb;", Language::c));
}

TEST(Code, OnlyAVariableIsUsed) {
  for (const TextView code :
       {U"{f(n)}", U"{[...n]}", U"{a?n:b}", U"{`a${n}`}", U"{return{n}}", U"{`${f('a')}`+n}"})
    EXPECT_TRUE(uses(code, U"n", Language::javascript)) << encode(code);
  for (const TextView code :
       {U"{'\\n'}", U"{a.n}", U"{return{a,n:1}}", U"{`n`}", U"{nn}", U"{a->n}"})
    EXPECT_FALSE(uses(code, U"n", Language::javascript)) << encode(code);
}

}  // namespace
}  // namespace lpeg::testing
