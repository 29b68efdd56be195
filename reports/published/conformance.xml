<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="lpeg-verify conform --seed 1 --random 100 --timeout 3 --confirm">
  <testsuite name="lpeg-verify-dfa 0.1.0" tests="10" failures="0" errors="0" skipped="0">
    <testcase classname="lpeg-verify-dfa" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="operators"><system-out>135 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="pairs of operators"><system-out>150 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="random grammars"><system-out>90 agree, 2 unsupported</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="recursion"><system-out>10 agree, 17 unsupported</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="skip-until loops"><system-out>48 agree</system-out></testcase>
  </testsuite>
  <testsuite name="lpeg-verify-machine 0.1.0" tests="10" failures="0" errors="0" skipped="0">
    <testcase classname="lpeg-verify-machine" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="operators"><system-out>135 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="pairs of operators"><system-out>150 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="random grammars"><system-out>92 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="skip-until loops"><system-out>48 agree</system-out></testcase>
  </testsuite>
  <testsuite name="lpeg 1.0.2" tests="10" failures="0" errors="0" skipped="0">
    <testcase classname="lpeg" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="lpeg" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="lpeg" name="edges of the symbol range"><system-out>70 agree</system-out></testcase>
    <testcase classname="lpeg" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="lpeg" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="lpeg" name="operators"><system-out>135 agree</system-out></testcase>
    <testcase classname="lpeg" name="pairs of operators"><system-out>150 agree</system-out></testcase>
    <testcase classname="lpeg" name="random grammars"><system-out>92 agree</system-out></testcase>
    <testcase classname="lpeg" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="lpeg" name="skip-until loops"><system-out>48 agree</system-out></testcase>
  </testsuite>
  <testsuite name="peg 0.1.18" tests="12" failures="2" errors="1" skipped="0">
    <testcase classname="peg" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="peg" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="peg" name="edges of the symbol range"><failure message="65 agree, 4 wrong, 1 timeout">65 agree, 4 wrong, 1 timeout</failure></testcase>
    <testcase classname="peg" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="peg" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="peg" name="operators"><system-out>135 agree</system-out></testcase>
    <testcase classname="peg" name="pairs of operators"><system-out>150 agree</system-out></testcase>
    <testcase classname="peg" name="random grammars"><system-out>92 agree</system-out></testcase>
    <testcase classname="peg" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="peg" name="skip-until loops"><system-out>48 agree</system-out></testcase>
    <testcase classname="peg" name="S &lt;- '\x00'"><failure message="On &quot;&quot; the engine consumes 0; the reference fails.">On &quot;&quot; the engine consumes 0; the reference fails.
S &lt;- &quot;\000&quot;
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'Top &lt;- &lt; S &gt; { printf(&quot;%d\n&quot;, yyleng); }
S &lt;- &quot;\000&quot;' &gt; g.peg &amp;&amp;
printf '%s\n' '#define YY_CTX_LOCAL
#include &quot;parser.c&quot;
int main(void) { yycontext c = {0}; if (!yyparse(&amp;c)) puts(&quot;no match&quot;); }' &gt; main.c &amp;&amp;
peg -o parser.c g.peg &amp;&amp; cc -w main.c &amp;&amp; printf '' | ./a.out</failure></testcase>
    <testcase classname="peg" name="S &lt;- '\x00'*"><error message="On &quot;&quot; the engine hangs (no answer in 3 s).">On &quot;&quot; the engine hangs (no answer in 3 s).
S &lt;- &quot;\000&quot;*
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'Top &lt;- &lt; S &gt; { printf(&quot;%d\n&quot;, yyleng); }
S &lt;- &quot;\000&quot;*' &gt; g.peg &amp;&amp;
printf '%s\n' '#define YY_CTX_LOCAL
#include &quot;parser.c&quot;
int main(void) { yycontext c = {0}; if (!yyparse(&amp;c)) puts(&quot;no match&quot;); }' &gt; main.c &amp;&amp;
peg -o parser.c g.peg &amp;&amp; cc -w main.c &amp;&amp; printf '' | ./a.out</error></testcase>
  </testsuite>
  <testsuite name="peggy 5.1.1" tests="11" failures="2" errors="0" skipped="0">
    <testcase classname="peggy" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="peggy" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="peggy" name="edges of the symbol range"><failure message="232 agree, 32 wrong">232 agree, 32 wrong</failure></testcase>
    <testcase classname="peggy" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="peggy" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="peggy" name="operators"><system-out>129 agree, 6 unsupported</system-out></testcase>
    <testcase classname="peggy" name="pairs of operators"><system-out>128 agree, 22 unsupported</system-out></testcase>
    <testcase classname="peggy" name="random grammars"><system-out>92 agree</system-out></testcase>
    <testcase classname="peggy" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="peggy" name="skip-until loops"><system-out>48 agree</system-out></testcase>
    <testcase classname="peggy" name="S &lt;- '\u{10000}' / '\u{10002}'"><failure message="On &quot;𐀁&quot; the engine consumes 1; the reference fails.">On &quot;𐀁&quot; the engine consumes 1; the reference fails.
S = &quot;\u{10000}&quot; / &quot;\u{10002}&quot;
node -e 'const parser = require(&quot;peggy&quot;).generate(process.argv[1]); try { console.log([...parser.parse(&quot;𐀁&quot;)].length) } catch { console.log(&quot;no match&quot;) }' 'Consumed = @$S .*
S = &quot;\u{10000}&quot; / &quot;\u{10002}&quot;'</failure></testcase>
  </testsuite>
  <testsuite name="pegtl 3.2.7" tests="10" failures="0" errors="0" skipped="0">
    <testcase classname="pegtl" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="pegtl" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="pegtl" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="pegtl" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="pegtl" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="pegtl" name="operators"><system-out>135 agree</system-out></testcase>
    <testcase classname="pegtl" name="pairs of operators"><system-out>150 agree</system-out></testcase>
    <testcase classname="pegtl" name="random grammars"><system-out>92 agree</system-out></testcase>
    <testcase classname="pegtl" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="pegtl" name="skip-until loops"><system-out>48 agree</system-out></testcase>
  </testsuite>
  <testsuite name="pest 2.5.2" tests="11" failures="2" errors="0" skipped="0">
    <testcase classname="pest" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="pest" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="pest" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="pest" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="pest" name="lists"><failure message="48 agree, 6 wrong">48 agree, 6 wrong</failure></testcase>
    <testcase classname="pest" name="operators"><system-out>123 agree, 12 unsupported</system-out></testcase>
    <testcase classname="pest" name="pairs of operators"><system-out>126 agree, 24 unsupported</system-out></testcase>
    <testcase classname="pest" name="random grammars"><system-out>78 agree, 14 unsupported</system-out></testcase>
    <testcase classname="pest" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="pest" name="skip-until loops"><system-out>48 agree</system-out></testcase>
    <testcase classname="pest" name="S &lt;- 'aa'* 'a'"><failure message="On &quot;aa&quot; the engine consumes 1; the reference fails.">On &quot;aa&quot; the engine consumes 1; the reference fails.
S = { (&quot;a&quot; ~ &quot;a&quot;)* ~ &quot;a&quot; }
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'S = { (&quot;a&quot; ~ &quot;a&quot;)* ~ &quot;a&quot; }' &gt; g.pest &amp;&amp;
printf '%s\n' '[package]
name = &quot;adapter&quot;
version = &quot;0.0.0&quot;
edition = &quot;2021&quot;
[dependencies]
pest = &quot;=2.5.2&quot;
pest_derive = &quot;=2.5.2&quot;' &gt; Cargo.toml &amp;&amp;
printf '%s\n' '#[derive(pest_derive::Parser)] #[grammar = &quot;../g.pest&quot;] struct P;
fn main() { match &lt;P as pest::Parser&lt;Rule&gt;&gt;::parse(Rule::S, &quot;aa&quot;) {
  Ok(pairs) =&gt; println!(&quot;{}&quot;, pairs.as_str().chars().count()), Err(_) =&gt; println!(&quot;no match&quot;) } }' &gt; main.rs &amp;&amp;
mkdir src &amp;&amp; mv main.rs src &amp;&amp; cargo run -q --offline --config 'source.crates-io.replace-with=&quot;d&quot;' --config 'source.d.directory=&quot;/usr/share/cargo/registry&quot;'</failure></testcase>
  </testsuite>
  <testsuite name="pcre2 10.42" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="pcre2" name="random regexes"><system-out>477 agree</system-out></testcase>
  </testsuite>
</testsuites>
