<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="lpeg-verify conform --seed 1 --random 100 --engines 'all' --timeout 3 --confirm">
  <testsuite name="lpeg-verify-dfa 0.1.0" tests="13" failures="0" errors="0" skipped="0">
    <testcase classname="lpeg-verify-dfa" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="caseless terminals"><system-out>99 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="implicit white space"><system-out>122 agree, 1 unsupported</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="inverted classes"><system-out>71 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="operators"><system-out>135 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="pairs of operators"><system-out>150 agree</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="random grammars"><system-out>90 agree, 2 unsupported</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="recursion"><system-out>10 agree, 17 unsupported</system-out></testcase>
    <testcase classname="lpeg-verify-dfa" name="skip-until loops"><system-out>48 agree</system-out></testcase>
  </testsuite>
  <testsuite name="lpeg-verify-machine 0.1.0" tests="13" failures="0" errors="0" skipped="0">
    <testcase classname="lpeg-verify-machine" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="caseless terminals"><system-out>99 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="implicit white space"><system-out>123 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="inverted classes"><system-out>71 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="operators"><system-out>135 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="pairs of operators"><system-out>150 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="random grammars"><system-out>92 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="lpeg-verify-machine" name="skip-until loops"><system-out>48 agree</system-out></testcase>
  </testsuite>
  <testsuite name="lpeg 1.0.2" tests="13" failures="0" errors="0" skipped="2">
    <testcase classname="lpeg" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="lpeg" name="caseless terminals"><skipped message="99 unsupported">99 unsupported</skipped></testcase>
    <testcase classname="lpeg" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="lpeg" name="edges of the symbol range"><system-out>70 agree</system-out></testcase>
    <testcase classname="lpeg" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="lpeg" name="implicit white space"><skipped message="123 unsupported">123 unsupported</skipped></testcase>
    <testcase classname="lpeg" name="inverted classes"><system-out>65 agree</system-out></testcase>
    <testcase classname="lpeg" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="lpeg" name="operators"><system-out>135 agree</system-out></testcase>
    <testcase classname="lpeg" name="pairs of operators"><system-out>150 agree</system-out></testcase>
    <testcase classname="lpeg" name="random grammars"><system-out>92 agree</system-out></testcase>
    <testcase classname="lpeg" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="lpeg" name="skip-until loops"><system-out>48 agree</system-out></testcase>
  </testsuite>
  <testsuite name="ohm 17.5.0" tests="19" failures="4" errors="5" skipped="1">
    <testcase classname="ohm" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="ohm" name="caseless terminals"><system-out>40 agree, 59 unsupported</system-out></testcase>
    <testcase classname="ohm" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="ohm" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="ohm" name="end of input"><failure message="34 agree, 1 crash">34 agree, 1 crash</failure></testcase>
    <testcase classname="ohm" name="implicit white space"><system-out>9 agree, 114 own meaning</system-out></testcase>
    <testcase classname="ohm" name="inverted classes"><skipped message="71 unsupported">71 unsupported</skipped></testcase>
    <testcase classname="ohm" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="ohm" name="operators"><failure message="132 agree, 3 crash">132 agree, 3 crash</failure></testcase>
    <testcase classname="ohm" name="pairs of operators"><failure message="132 agree, 18 crash">132 agree, 18 crash</failure></testcase>
    <testcase classname="ohm" name="random grammars"><failure message="84 agree, 8 crash">84 agree, 8 crash</failure></testcase>
    <testcase classname="ohm" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="ohm" name="skip-until loops"><system-out>48 agree</system-out></testcase>
    <testcase classname="ohm" name="S &lt;- ''?"><error message="On &quot;&quot; the engine crashes (Nullable expression &quot;&quot; is not allowed inside '?' (possible infinite loop)).">On &quot;&quot; the engine crashes (Nullable expression &quot;&quot; is not allowed inside '?' (possible infinite loop)).
s = &quot;&quot;?
node -e 'const g = require(&quot;ohm-js&quot;).grammar(process.argv[1]), input = &quot;&quot;;
const s = g.createSemantics().addOperation(&quot;end&quot;, { _nonterminal: (...parts) =&gt; parts[1].source.startIdx });
try { const m = g.match(input); console.log(m.failed() ? &quot;no match&quot; : [...input.slice(0, s(m).end())].length) } catch (e) { console.error(e.message) }' 'G {
entry = s rest
s = &quot;&quot;?
rest = any*
}'</error></testcase>
    <testcase classname="ohm" name="S &lt;- (!'a')?"><error message="On &quot;&quot; the engine crashes (Nullable expression ~&quot;a&quot; is not allowed inside '?' (possible infinite loop)).">On &quot;&quot; the engine crashes (Nullable expression ~&quot;a&quot; is not allowed inside '?' (possible infinite loop)).
s = (~&quot;a&quot;)?
node -e 'const g = require(&quot;ohm-js&quot;).grammar(process.argv[1]), input = &quot;&quot;;
const s = g.createSemantics().addOperation(&quot;end&quot;, { _nonterminal: (...parts) =&gt; parts[1].source.startIdx });
try { const m = g.match(input); console.log(m.failed() ? &quot;no match&quot; : [...input.slice(0, s(m).end())].length) } catch (e) { console.error(e.message) }' 'G {
entry = s rest
s = (~&quot;a&quot;)?
rest = any*
}'</error></testcase>
    <testcase classname="ohm" name="S &lt;- (&amp;'a')?"><error message="On &quot;a&quot; the engine crashes (Nullable expression &amp;&quot;a&quot; is not allowed inside '?' (possible infinite loop)).">On &quot;a&quot; the engine crashes (Nullable expression &amp;&quot;a&quot; is not allowed inside '?' (possible infinite loop)).
s = (&amp;&quot;a&quot;)?
node -e 'const g = require(&quot;ohm-js&quot;).grammar(process.argv[1]), input = &quot;a&quot;;
const s = g.createSemantics().addOperation(&quot;end&quot;, { _nonterminal: (...parts) =&gt; parts[1].source.startIdx });
try { const m = g.match(input); console.log(m.failed() ? &quot;no match&quot; : [...input.slice(0, s(m).end())].length) } catch (e) { console.error(e.message) }' 'G {
entry = s rest
s = (&amp;&quot;a&quot;)?
rest = any*
}'</error></testcase>
    <testcase classname="ohm" name="S &lt;- ('a'*)?"><error message="On &quot;&quot; the engine crashes (Nullable expression &quot;a&quot;* is not allowed inside '?' (possible infinite loop)).">On &quot;&quot; the engine crashes (Nullable expression &quot;a&quot;* is not allowed inside '?' (possible infinite loop)).
s = (&quot;a&quot;*)?
node -e 'const g = require(&quot;ohm-js&quot;).grammar(process.argv[1]), input = &quot;&quot;;
const s = g.createSemantics().addOperation(&quot;end&quot;, { _nonterminal: (...parts) =&gt; parts[1].source.startIdx });
try { const m = g.match(input); console.log(m.failed() ? &quot;no match&quot; : [...input.slice(0, s(m).end())].length) } catch (e) { console.error(e.message) }' 'G {
entry = s rest
s = (&quot;a&quot;*)?
rest = any*
}'</error></testcase>
    <testcase classname="ohm" name="S &lt;- ('a'{0})?"><error message="On &quot;&quot; the engine crashes (Nullable expression () is not allowed inside '?' (possible infinite loop)).">On &quot;&quot; the engine crashes (Nullable expression () is not allowed inside '?' (possible infinite loop)).
s = ()?
node -e 'const g = require(&quot;ohm-js&quot;).grammar(process.argv[1]), input = &quot;&quot;;
const s = g.createSemantics().addOperation(&quot;end&quot;, { _nonterminal: (...parts) =&gt; parts[1].source.startIdx });
try { const m = g.match(input); console.log(m.failed() ? &quot;no match&quot; : [...input.slice(0, s(m).end())].length) } catch (e) { console.error(e.message) }' 'G {
entry = s rest
s = ()?
rest = any*
}'</error></testcase>
    <testcase classname="ohm" name="S &lt;- 'a'"><system-out>Own meaning: On &quot; a&quot; the engine consumes 2; the reference fails. The engine skips white space before each terminal and call.
S = &quot;a&quot;
space := &quot; &quot;
node -e 'const g = require(&quot;ohm-js&quot;).grammar(process.argv[1]), input = &quot; a&quot;;
const s = g.createSemantics().addOperation(&quot;end&quot;, { _nonterminal: (...parts) =&gt; parts[1].source.startIdx });
try { const m = g.match(input); console.log(m.failed() ? &quot;no match&quot; : [...input.slice(0, s(m).end())].length) } catch (e) { console.error(e.message) }' 'G {
Entry = S #rest
S = &quot;a&quot;
space := &quot; &quot;
rest = any*
}'</system-out></testcase>
  </testsuite>
  <testsuite name="parsimonious 0.11.0" tests="22" failures="12" errors="0" skipped="1">
    <testcase classname="parsimonious" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="parsimonious" name="caseless terminals"><system-out>99 agree</system-out></testcase>
    <testcase classname="parsimonious" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="parsimonious" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="parsimonious" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="parsimonious" name="implicit white space"><skipped message="123 unsupported">123 unsupported</skipped></testcase>
    <testcase classname="parsimonious" name="inverted classes"><system-out>71 agree</system-out></testcase>
    <testcase classname="parsimonious" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="parsimonious" name="operators"><failure message="133 agree, 2 wrong">133 agree, 2 wrong</failure></testcase>
    <testcase classname="parsimonious" name="pairs of operators"><failure message="140 agree, 10 wrong">140 agree, 10 wrong</failure></testcase>
    <testcase classname="parsimonious" name="random grammars"><failure message="91 agree, 1 wrong">91 agree, 1 wrong</failure></testcase>
    <testcase classname="parsimonious" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="parsimonious" name="skip-until loops"><system-out>48 agree</system-out></testcase>
    <testcase classname="parsimonious" name="S &lt;- ''{2}"><failure message="On &quot;&quot; the engine fails; the reference consumes 0.">On &quot;&quot; the engine fails; the reference consumes 0.
S = &quot;&quot;{2}
python3 -c 'import sys, parsimonious
grammar = parsimonious.Grammar(sys.argv[1])
try: print(grammar[&quot;S&quot;].match(&quot;&quot;).end)
except parsimonious.ParseError: print(&quot;no match&quot;)' 'S = &quot;&quot;{2}'</failure></testcase>
    <testcase classname="parsimonious" name="S &lt;- ''{1,2}"><failure message="On &quot;&quot; the engine fails; the reference consumes 0.">On &quot;&quot; the engine fails; the reference consumes 0.
S = &quot;&quot;{1,2}
python3 -c 'import sys, parsimonious
grammar = parsimonious.Grammar(sys.argv[1])
try: print(grammar[&quot;S&quot;].match(&quot;&quot;).end)
except parsimonious.ParseError: print(&quot;no match&quot;)' 'S = &quot;&quot;{1,2}'</failure></testcase>
    <testcase classname="parsimonious" name="S &lt;- (!'a'){2}"><failure message="On &quot;&quot; the engine fails; the reference consumes 0.">On &quot;&quot; the engine fails; the reference consumes 0.
S = (!&quot;a&quot;){2}
python3 -c 'import sys, parsimonious
grammar = parsimonious.Grammar(sys.argv[1])
try: print(grammar[&quot;S&quot;].match(&quot;&quot;).end)
except parsimonious.ParseError: print(&quot;no match&quot;)' 'S = (!&quot;a&quot;){2}'</failure></testcase>
    <testcase classname="parsimonious" name="S &lt;- ('a'*){2}"><failure message="On &quot;&quot; the engine fails; the reference consumes 0.">On &quot;&quot; the engine fails; the reference consumes 0.
S = (&quot;a&quot;*){2}
python3 -c 'import sys, parsimonious
grammar = parsimonious.Grammar(sys.argv[1])
try: print(grammar[&quot;S&quot;].match(&quot;&quot;).end)
except parsimonious.ParseError: print(&quot;no match&quot;)' 'S = (&quot;a&quot;*){2}'</failure></testcase>
    <testcase classname="parsimonious" name="S &lt;- !('a' S{2})"><failure message="On &quot;a&quot; the engine consumes 0; the reference fails.">On &quot;a&quot; the engine consumes 0; the reference fails.
S = !(&quot;a&quot; S{2})
python3 -c 'import sys, parsimonious
grammar = parsimonious.Grammar(sys.argv[1])
try: print(grammar[&quot;S&quot;].match(&quot;a&quot;).end)
except parsimonious.ParseError: print(&quot;no match&quot;)' 'S = !(&quot;a&quot; S{2})'</failure></testcase>
    <testcase classname="parsimonious" name="S &lt;- (!'a'){1,2}"><failure message="On &quot;&quot; the engine fails; the reference consumes 0.">On &quot;&quot; the engine fails; the reference consumes 0.
S = (!&quot;a&quot;){1,2}
python3 -c 'import sys, parsimonious
grammar = parsimonious.Grammar(sys.argv[1])
try: print(grammar[&quot;S&quot;].match(&quot;&quot;).end)
except parsimonious.ParseError: print(&quot;no match&quot;)' 'S = (!&quot;a&quot;){1,2}'</failure></testcase>
    <testcase classname="parsimonious" name="S &lt;- ('a'*){1,2}"><failure message="On &quot;&quot; the engine fails; the reference consumes 0.">On &quot;&quot; the engine fails; the reference consumes 0.
S = (&quot;a&quot;*){1,2}
python3 -c 'import sys, parsimonious
grammar = parsimonious.Grammar(sys.argv[1])
try: print(grammar[&quot;S&quot;].match(&quot;&quot;).end)
except parsimonious.ParseError: print(&quot;no match&quot;)' 'S = (&quot;a&quot;*){1,2}'</failure></testcase>
    <testcase classname="parsimonious" name="S &lt;- ('a'{0}){2}"><failure message="On &quot;&quot; the engine fails; the reference consumes 0.">On &quot;&quot; the engine fails; the reference consumes 0.
S = (&quot;a&quot;{0}){2}
python3 -c 'import sys, parsimonious
grammar = parsimonious.Grammar(sys.argv[1])
try: print(grammar[&quot;S&quot;].match(&quot;&quot;).end)
except parsimonious.ParseError: print(&quot;no match&quot;)' 'S = (&quot;a&quot;{0}){2}'</failure></testcase>
    <testcase classname="parsimonious" name="S &lt;- ('a'{0}){1,2}"><failure message="On &quot;&quot; the engine fails; the reference consumes 0.">On &quot;&quot; the engine fails; the reference consumes 0.
S = (&quot;a&quot;{0}){1,2}
python3 -c 'import sys, parsimonious
grammar = parsimonious.Grammar(sys.argv[1])
try: print(grammar[&quot;S&quot;].match(&quot;&quot;).end)
except parsimonious.ParseError: print(&quot;no match&quot;)' 'S = (&quot;a&quot;{0}){1,2}'</failure></testcase>
  </testsuite>
  <testsuite name="peg 0.1.18" tests="15" failures="2" errors="1" skipped="2">
    <testcase classname="peg" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="peg" name="caseless terminals"><skipped message="99 unsupported">99 unsupported</skipped></testcase>
    <testcase classname="peg" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="peg" name="edges of the symbol range"><failure message="65 agree, 4 wrong, 1 timeout">65 agree, 4 wrong, 1 timeout</failure></testcase>
    <testcase classname="peg" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="peg" name="implicit white space"><skipped message="123 unsupported">123 unsupported</skipped></testcase>
    <testcase classname="peg" name="inverted classes"><system-out>65 agree</system-out></testcase>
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
  <testsuite name="peggy 5.1.1" tests="15" failures="4" errors="0" skipped="1">
    <testcase classname="peggy" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="peggy" name="caseless terminals"><failure message="98 agree, 1 wrong">98 agree, 1 wrong</failure></testcase>
    <testcase classname="peggy" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="peggy" name="edges of the symbol range"><failure message="232 agree, 32 wrong">232 agree, 32 wrong</failure></testcase>
    <testcase classname="peggy" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="peggy" name="implicit white space"><skipped message="123 unsupported">123 unsupported</skipped></testcase>
    <testcase classname="peggy" name="inverted classes"><system-out>69 agree, 2 unsupported</system-out></testcase>
    <testcase classname="peggy" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="peggy" name="operators"><system-out>129 agree, 6 unsupported</system-out></testcase>
    <testcase classname="peggy" name="pairs of operators"><system-out>128 agree, 22 unsupported</system-out></testcase>
    <testcase classname="peggy" name="random grammars"><system-out>92 agree</system-out></testcase>
    <testcase classname="peggy" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="peggy" name="skip-until loops"><system-out>48 agree</system-out></testcase>
    <testcase classname="peggy" name="S &lt;- [\x000]"><failure message="On &quot;0&quot; the engine fails; the reference consumes 1.">On &quot;0&quot; the engine fails; the reference consumes 1.
S = [\u{0}0]i
node -e 'const parser = require(&quot;peggy&quot;).generate(process.argv[1]); try { console.log([...parser.parse(&quot;0&quot;)].length) } catch { console.log(&quot;no match&quot;) }' 'Consumed = text:$S .* { return text }
S = [\u{0}0]i'</failure></testcase>
    <testcase classname="peggy" name="S &lt;- '\u{10000}' / '\u{10002}'"><failure message="On &quot;𐀁&quot; the engine consumes 1; the reference fails.">On &quot;𐀁&quot; the engine consumes 1; the reference fails.
S = &quot;\u{10000}&quot; / &quot;\u{10002}&quot;
node -e 'const parser = require(&quot;peggy&quot;).generate(process.argv[1]); try { console.log([...parser.parse(&quot;𐀁&quot;)].length) } catch { console.log(&quot;no match&quot;) }' 'Consumed = text:$S .* { return text }
S = &quot;\u{10000}&quot; / &quot;\u{10002}&quot;'</failure></testcase>
  </testsuite>
  <testsuite name="pegjs 0.10.0" tests="14" failures="3" errors="0" skipped="1">
    <testcase classname="pegjs" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="pegjs" name="caseless terminals"><failure message="98 agree, 1 wrong">98 agree, 1 wrong</failure></testcase>
    <testcase classname="pegjs" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="pegjs" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="pegjs" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="pegjs" name="implicit white space"><skipped message="123 unsupported">123 unsupported</skipped></testcase>
    <testcase classname="pegjs" name="inverted classes"><failure message="70 agree, 1 wrong">70 agree, 1 wrong</failure></testcase>
    <testcase classname="pegjs" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="pegjs" name="operators"><system-out>135 agree</system-out></testcase>
    <testcase classname="pegjs" name="pairs of operators"><system-out>150 agree</system-out></testcase>
    <testcase classname="pegjs" name="random grammars"><system-out>92 agree</system-out></testcase>
    <testcase classname="pegjs" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="pegjs" name="skip-until loops"><system-out>48 agree</system-out></testcase>
    <testcase classname="pegjs" name="S &lt;- [\x001]"><failure message="On &quot;1&quot; the engine fails; the reference consumes 1.">On &quot;1&quot; the engine fails; the reference consumes 1.
S = [\u00001]
node -e 'const parser = require(&quot;pegjs&quot;).generate(process.argv[1]); try { console.log([...parser.parse(&quot;1&quot;)].length) } catch { console.log(&quot;no match&quot;) }' 'Consumed = text:$S .* { return text }
S = [\u00001]'</failure></testcase>
  </testsuite>
  <testsuite name="pegtl 3.2.7" tests="13" failures="0" errors="0" skipped="1">
    <testcase classname="pegtl" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="pegtl" name="caseless terminals"><system-out>40 agree, 59 unsupported</system-out></testcase>
    <testcase classname="pegtl" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="pegtl" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="pegtl" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="pegtl" name="implicit white space"><skipped message="123 unsupported">123 unsupported</skipped></testcase>
    <testcase classname="pegtl" name="inverted classes"><system-out>68 agree, 3 unsupported</system-out></testcase>
    <testcase classname="pegtl" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="pegtl" name="operators"><system-out>135 agree</system-out></testcase>
    <testcase classname="pegtl" name="pairs of operators"><system-out>150 agree</system-out></testcase>
    <testcase classname="pegtl" name="random grammars"><system-out>92 agree</system-out></testcase>
    <testcase classname="pegtl" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="pegtl" name="skip-until loops"><system-out>48 agree</system-out></testcase>
  </testsuite>
  <testsuite name="pest 2.5.2" tests="16" failures="4" errors="0" skipped="1">
    <testcase classname="pest" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="pest" name="caseless terminals"><system-out>40 agree, 59 unsupported</system-out></testcase>
    <testcase classname="pest" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="pest" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="pest" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="pest" name="implicit white space"><failure message="93 agree, 6 wrong, 6 unsupported, 18 own meaning">93 agree, 6 wrong, 6 unsupported, 18 own meaning</failure></testcase>
    <testcase classname="pest" name="inverted classes"><skipped message="71 unsupported">71 unsupported</skipped></testcase>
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
pest_derive = &quot;=2.5.2&quot;
pest_generator = &quot;=2.5.2&quot;
pest_meta = &quot;=2.5.2&quot;' &gt; Cargo.toml &amp;&amp;
printf '%s\n' '#[derive(pest_derive::Parser)] #[grammar = &quot;../g.pest&quot;] struct P;
fn main() { match &lt;P as pest::Parser&lt;Rule&gt;&gt;::parse(Rule::S, &quot;aa&quot;) {
  Ok(pairs) =&gt; println!(&quot;{}&quot;, pairs.as_str().chars().count()), Err(_) =&gt; println!(&quot;no match&quot;) } }' &gt; main.rs &amp;&amp;
mkdir src &amp;&amp; mv main.rs src &amp;&amp; cargo run -q --offline --config 'source.crates-io.replace-with=&quot;d&quot;' --config 'source.d.directory=&quot;/usr/share/cargo/registry&quot;'</failure></testcase>
    <testcase classname="pest" name="S &lt;- 'a' ' '* 'a' / 'a'"><failure message="On &quot;a &quot; the engine consumes 2; the reference consumes 1.">On &quot;a &quot; the engine consumes 2; the reference consumes 1.
WHITESPACE = _{ &quot; &quot; }
S = { &quot;a&quot; ~ &quot;a&quot; | &quot;a&quot; }
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'WHITESPACE = _{ &quot; &quot; }
S = { &quot;a&quot; ~ &quot;a&quot; | &quot;a&quot; }' &gt; g.pest &amp;&amp;
printf '%s\n' '[package]
name = &quot;adapter&quot;
version = &quot;0.0.0&quot;
edition = &quot;2021&quot;
[dependencies]
pest = &quot;=2.5.2&quot;
pest_derive = &quot;=2.5.2&quot;
pest_generator = &quot;=2.5.2&quot;
pest_meta = &quot;=2.5.2&quot;' &gt; Cargo.toml &amp;&amp;
printf '%s\n' '#[derive(pest_derive::Parser)] #[grammar = &quot;../g.pest&quot;] struct P;
fn main() { match &lt;P as pest::Parser&lt;Rule&gt;&gt;::parse(Rule::S, &quot;a\u{20}&quot;) {
  Ok(pairs) =&gt; println!(&quot;{}&quot;, pairs.as_str().chars().count()), Err(_) =&gt; println!(&quot;no match&quot;) } }' &gt; main.rs &amp;&amp;
mkdir src &amp;&amp; mv main.rs src &amp;&amp; cargo run -q --offline --config 'source.crates-io.replace-with=&quot;d&quot;' --config 'source.d.directory=&quot;/usr/share/cargo/registry&quot;'</failure></testcase>
    <testcase classname="pest" name="S &lt;- 'a' (' '* 'a')*"><system-out>Own meaning: On &quot;a &quot; the engine consumes 2; the reference consumes 1. The engine writes e+ and counted loops out as sequences, so it keeps the white space before a turn that is not taken.
WHITESPACE = _{ &quot; &quot; }
S = { &quot;a&quot;+ }
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'WHITESPACE = _{ &quot; &quot; }
S = { &quot;a&quot;+ }' &gt; g.pest &amp;&amp;
printf '%s\n' '[package]
name = &quot;adapter&quot;
version = &quot;0.0.0&quot;
edition = &quot;2021&quot;
[dependencies]
pest = &quot;=2.5.2&quot;
pest_derive = &quot;=2.5.2&quot;
pest_generator = &quot;=2.5.2&quot;
pest_meta = &quot;=2.5.2&quot;' &gt; Cargo.toml &amp;&amp;
printf '%s\n' '#[derive(pest_derive::Parser)] #[grammar = &quot;../g.pest&quot;] struct P;
fn main() { match &lt;P as pest::Parser&lt;Rule&gt;&gt;::parse(Rule::S, &quot;a\u{20}&quot;) {
  Ok(pairs) =&gt; println!(&quot;{}&quot;, pairs.as_str().chars().count()), Err(_) =&gt; println!(&quot;no match&quot;) } }' &gt; main.rs &amp;&amp;
mkdir src &amp;&amp; mv main.rs src &amp;&amp; cargo run -q --offline --config 'source.crates-io.replace-with=&quot;d&quot;' --config 'source.d.directory=&quot;/usr/share/cargo/registry&quot;'</system-out></testcase>
  </testsuite>
  <testsuite name="pest-crate 2.9.7" tests="15" failures="3" errors="0" skipped="1">
    <testcase classname="pest-crate" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="pest-crate" name="caseless terminals"><system-out>40 agree, 59 unsupported</system-out></testcase>
    <testcase classname="pest-crate" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="pest-crate" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="pest-crate" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="pest-crate" name="implicit white space"><failure message="97 agree, 2 wrong, 6 unsupported, 18 own meaning">97 agree, 2 wrong, 6 unsupported, 18 own meaning</failure></testcase>
    <testcase classname="pest-crate" name="inverted classes"><skipped message="71 unsupported">71 unsupported</skipped></testcase>
    <testcase classname="pest-crate" name="lists"><failure message="48 agree, 6 wrong">48 agree, 6 wrong</failure></testcase>
    <testcase classname="pest-crate" name="operators"><system-out>123 agree, 12 unsupported</system-out></testcase>
    <testcase classname="pest-crate" name="pairs of operators"><system-out>125 agree, 25 unsupported</system-out></testcase>
    <testcase classname="pest-crate" name="random grammars"><system-out>75 agree, 17 unsupported</system-out></testcase>
    <testcase classname="pest-crate" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="pest-crate" name="skip-until loops"><system-out>48 agree</system-out></testcase>
    <testcase classname="pest-crate" name="S &lt;- 'aa'* 'a'"><failure message="On &quot;aa&quot; the engine consumes 1; the reference fails.">On &quot;aa&quot; the engine consumes 1; the reference fails.
S = { (&quot;a&quot; ~ &quot;a&quot;)* ~ &quot;a&quot; }
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'S = { (&quot;a&quot; ~ &quot;a&quot;)* ~ &quot;a&quot; }' &gt; g.pest &amp;&amp;
printf '%s\n' '[package]
name = &quot;adapter&quot;
version = &quot;0.0.0&quot;
edition = &quot;2021&quot;
[dependencies]
pest = &quot;=2.9.7&quot;
pest_derive = &quot;=2.9.7&quot;
pest_generator = &quot;=2.9.7&quot;
pest_meta = &quot;=2.9.7&quot;' &gt; Cargo.toml &amp;&amp;
printf '%s\n' '#[derive(pest_derive::Parser)] #[grammar = &quot;../g.pest&quot;] struct P;
fn main() { match &lt;P as pest::Parser&lt;Rule&gt;&gt;::parse(Rule::S, &quot;aa&quot;) {
  Ok(pairs) =&gt; println!(&quot;{}&quot;, pairs.as_str().chars().count()), Err(_) =&gt; println!(&quot;no match&quot;) } }' &gt; main.rs &amp;&amp;
mkdir src &amp;&amp; mv main.rs src &amp;&amp; cargo run -q</failure></testcase>
    <testcase classname="pest-crate" name="S &lt;- 'a' (' '* 'a')*"><system-out>Own meaning: On &quot;a &quot; the engine consumes 2; the reference consumes 1. The engine writes e+ and counted loops out as sequences, so it keeps the white space before a turn that is not taken.
WHITESPACE = _{ &quot; &quot; }
S = { &quot;a&quot;+ }
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'WHITESPACE = _{ &quot; &quot; }
S = { &quot;a&quot;+ }' &gt; g.pest &amp;&amp;
printf '%s\n' '[package]
name = &quot;adapter&quot;
version = &quot;0.0.0&quot;
edition = &quot;2021&quot;
[dependencies]
pest = &quot;=2.9.7&quot;
pest_derive = &quot;=2.9.7&quot;
pest_generator = &quot;=2.9.7&quot;
pest_meta = &quot;=2.9.7&quot;' &gt; Cargo.toml &amp;&amp;
printf '%s\n' '#[derive(pest_derive::Parser)] #[grammar = &quot;../g.pest&quot;] struct P;
fn main() { match &lt;P as pest::Parser&lt;Rule&gt;&gt;::parse(Rule::S, &quot;a\u{20}&quot;) {
  Ok(pairs) =&gt; println!(&quot;{}&quot;, pairs.as_str().chars().count()), Err(_) =&gt; println!(&quot;no match&quot;) } }' &gt; main.rs &amp;&amp;
mkdir src &amp;&amp; mv main.rs src &amp;&amp; cargo run -q</system-out></testcase>
  </testsuite>
  <testsuite name="pest-extras 2.9.7" tests="17" failures="3" errors="0" skipped="1">
    <testcase classname="pest-extras" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="pest-extras" name="caseless terminals"><system-out>40 agree, 59 unsupported</system-out></testcase>
    <testcase classname="pest-extras" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="pest-extras" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="pest-extras" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="pest-extras" name="implicit white space"><failure message="101 agree, 2 wrong, 6 unsupported, 14 own meaning">101 agree, 2 wrong, 6 unsupported, 14 own meaning</failure></testcase>
    <testcase classname="pest-extras" name="inverted classes"><skipped message="71 unsupported">71 unsupported</skipped></testcase>
    <testcase classname="pest-extras" name="lists"><failure message="48 agree, 6 wrong">48 agree, 6 wrong</failure></testcase>
    <testcase classname="pest-extras" name="operators"><system-out>123 agree, 12 unsupported</system-out></testcase>
    <testcase classname="pest-extras" name="pairs of operators"><system-out>125 agree, 25 unsupported</system-out></testcase>
    <testcase classname="pest-extras" name="random grammars"><system-out>75 agree, 17 unsupported</system-out></testcase>
    <testcase classname="pest-extras" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="pest-extras" name="skip-until loops"><system-out>48 agree</system-out></testcase>
    <testcase classname="pest-extras" name="S &lt;- 'aa'* 'a'"><failure message="On &quot;aa&quot; the engine consumes 1; the reference fails.">On &quot;aa&quot; the engine consumes 1; the reference fails.
S = { (&quot;a&quot; ~ &quot;a&quot;)* ~ &quot;a&quot; }
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'S = { (&quot;a&quot; ~ &quot;a&quot;)* ~ &quot;a&quot; }' &gt; g.pest &amp;&amp;
printf '%s\n' '[package]
name = &quot;adapter&quot;
version = &quot;0.0.0&quot;
edition = &quot;2021&quot;
[dependencies]
pest = &quot;=2.9.7&quot;
pest_derive = { version = &quot;=2.9.7&quot;, features = [&quot;grammar-extras&quot;] }
pest_generator = { version = &quot;=2.9.7&quot;, features = [&quot;grammar-extras&quot;] }
pest_meta = { version = &quot;=2.9.7&quot;, features = [&quot;grammar-extras&quot;] }' &gt; Cargo.toml &amp;&amp;
printf '%s\n' '#[derive(pest_derive::Parser)] #[grammar = &quot;../g.pest&quot;] struct P;
fn main() { match &lt;P as pest::Parser&lt;Rule&gt;&gt;::parse(Rule::S, &quot;aa&quot;) {
  Ok(pairs) =&gt; println!(&quot;{}&quot;, pairs.as_str().chars().count()), Err(_) =&gt; println!(&quot;no match&quot;) } }' &gt; main.rs &amp;&amp;
mkdir src &amp;&amp; mv main.rs src &amp;&amp; cargo run -q</failure></testcase>
    <testcase classname="pest-extras" name="S &lt;- 'a' (' '* 'a')+"><system-out>Own meaning: On &quot;aa &quot; the engine consumes 3; the reference consumes 2. The engine writes a counted loop out as a sequence, so it keeps the white space before a turn that is not taken.
WHITESPACE = _{ &quot; &quot; }
S = { &quot;a&quot;{2,} }
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'WHITESPACE = _{ &quot; &quot; }
S = { &quot;a&quot;{2,} }' &gt; g.pest &amp;&amp;
printf '%s\n' '[package]
name = &quot;adapter&quot;
version = &quot;0.0.0&quot;
edition = &quot;2021&quot;
[dependencies]
pest = &quot;=2.9.7&quot;
pest_derive = { version = &quot;=2.9.7&quot;, features = [&quot;grammar-extras&quot;] }
pest_generator = { version = &quot;=2.9.7&quot;, features = [&quot;grammar-extras&quot;] }
pest_meta = { version = &quot;=2.9.7&quot;, features = [&quot;grammar-extras&quot;] }' &gt; Cargo.toml &amp;&amp;
printf '%s\n' '#[derive(pest_derive::Parser)] #[grammar = &quot;../g.pest&quot;] struct P;
fn main() { match &lt;P as pest::Parser&lt;Rule&gt;&gt;::parse(Rule::S, &quot;aa\u{20}&quot;) {
  Ok(pairs) =&gt; println!(&quot;{}&quot;, pairs.as_str().chars().count()), Err(_) =&gt; println!(&quot;no match&quot;) } }' &gt; main.rs &amp;&amp;
mkdir src &amp;&amp; mv main.rs src &amp;&amp; cargo run -q</system-out></testcase>
    <testcase classname="pest-extras" name="S &lt;- 'a' (' '* 'a')?"><system-out>Own meaning: On &quot;a &quot; the engine consumes 2; the reference consumes 1. The engine writes a counted loop out as a sequence, so it keeps the white space before a turn that is not taken.
WHITESPACE = _{ &quot; &quot; }
S = { &quot;a&quot;{1,2} }
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'WHITESPACE = _{ &quot; &quot; }
S = { &quot;a&quot;{1,2} }' &gt; g.pest &amp;&amp;
printf '%s\n' '[package]
name = &quot;adapter&quot;
version = &quot;0.0.0&quot;
edition = &quot;2021&quot;
[dependencies]
pest = &quot;=2.9.7&quot;
pest_derive = { version = &quot;=2.9.7&quot;, features = [&quot;grammar-extras&quot;] }
pest_generator = { version = &quot;=2.9.7&quot;, features = [&quot;grammar-extras&quot;] }
pest_meta = { version = &quot;=2.9.7&quot;, features = [&quot;grammar-extras&quot;] }' &gt; Cargo.toml &amp;&amp;
printf '%s\n' '#[derive(pest_derive::Parser)] #[grammar = &quot;../g.pest&quot;] struct P;
fn main() { match &lt;P as pest::Parser&lt;Rule&gt;&gt;::parse(Rule::S, &quot;a\u{20}&quot;) {
  Ok(pairs) =&gt; println!(&quot;{}&quot;, pairs.as_str().chars().count()), Err(_) =&gt; println!(&quot;no match&quot;) } }' &gt; main.rs &amp;&amp;
mkdir src &amp;&amp; mv main.rs src &amp;&amp; cargo run -q</system-out></testcase>
    <testcase classname="pest-extras" name="S &lt;- ('a' (' '* 'a')?)?"><system-out>Own meaning: On &quot; &quot; the engine consumes 1; the reference consumes 0. The engine writes a counted loop out as a sequence, so it keeps the white space before a turn that is not taken.
WHITESPACE = _{ &quot; &quot; }
S = { &quot;a&quot;{,2} }
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'WHITESPACE = _{ &quot; &quot; }
S = { &quot;a&quot;{,2} }' &gt; g.pest &amp;&amp;
printf '%s\n' '[package]
name = &quot;adapter&quot;
version = &quot;0.0.0&quot;
edition = &quot;2021&quot;
[dependencies]
pest = &quot;=2.9.7&quot;
pest_derive = { version = &quot;=2.9.7&quot;, features = [&quot;grammar-extras&quot;] }
pest_generator = { version = &quot;=2.9.7&quot;, features = [&quot;grammar-extras&quot;] }
pest_meta = { version = &quot;=2.9.7&quot;, features = [&quot;grammar-extras&quot;] }' &gt; Cargo.toml &amp;&amp;
printf '%s\n' '#[derive(pest_derive::Parser)] #[grammar = &quot;../g.pest&quot;] struct P;
fn main() { match &lt;P as pest::Parser&lt;Rule&gt;&gt;::parse(Rule::S, &quot;\u{20}&quot;) {
  Ok(pairs) =&gt; println!(&quot;{}&quot;, pairs.as_str().chars().count()), Err(_) =&gt; println!(&quot;no match&quot;) } }' &gt; main.rs &amp;&amp;
mkdir src &amp;&amp; mv main.rs src &amp;&amp; cargo run -q</system-out></testcase>
  </testsuite>
  <testsuite name="pigeon 1.3.0" tests="18" failures="8" errors="0" skipped="1">
    <testcase classname="pigeon" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="pigeon" name="caseless terminals"><failure message="92 agree, 7 wrong">92 agree, 7 wrong</failure></testcase>
    <testcase classname="pigeon" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="pigeon" name="edges of the symbol range"><failure message="211 agree, 53 wrong">211 agree, 53 wrong</failure></testcase>
    <testcase classname="pigeon" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="pigeon" name="implicit white space"><skipped message="123 unsupported">123 unsupported</skipped></testcase>
    <testcase classname="pigeon" name="inverted classes"><failure message="70 agree, 1 wrong">70 agree, 1 wrong</failure></testcase>
    <testcase classname="pigeon" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="pigeon" name="operators"><system-out>135 agree</system-out></testcase>
    <testcase classname="pigeon" name="pairs of operators"><system-out>150 agree</system-out></testcase>
    <testcase classname="pigeon" name="random grammars"><system-out>92 agree</system-out></testcase>
    <testcase classname="pigeon" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="pigeon" name="skip-until loops"><system-out>48 agree</system-out></testcase>
    <testcase classname="pigeon" name="S &lt;- [@-Bab]"><failure message="On &quot;`&quot; the engine consumes 1; the reference fails.">On &quot;`&quot; the engine consumes 1; the reference fails.
S &lt;- [\x40-B]i
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' '{ package main }
Consumed &lt;- S { return len([]rune(string(c.text))), nil }
S &lt;- [\x40-B]i' &gt; g.peg &amp;&amp;
printf '%s\n' 'package main
import &quot;fmt&quot;
func main() { if n, err := Parse(&quot;&quot;, []byte(&quot;\x60&quot;)); err == nil { fmt.Println(n) } else { fmt.Println(&quot;no match&quot;) } }' &gt; main.go &amp;&amp;
go mod init g &amp;&amp; go get github.com/mna/pigeon@v1.3.0 &amp;&amp; go run github.com/mna/pigeon -o g.go g.peg &amp;&amp; go run .</failure></testcase>
    <testcase classname="pigeon" name="S &lt;- [Y-_yz]"><failure message="On &quot;Y&quot; the engine fails; the reference consumes 1.">On &quot;Y&quot; the engine fails; the reference consumes 1.
S &lt;- [Y-\x5f]i
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' '{ package main }
Consumed &lt;- S { return len([]rune(string(c.text))), nil }
S &lt;- [Y-\x5f]i' &gt; g.peg &amp;&amp;
printf '%s\n' 'package main
import &quot;fmt&quot;
func main() { if n, err := Parse(&quot;&quot;, []byte(&quot;Y&quot;)); err == nil { fmt.Println(n) } else { fmt.Println(&quot;no match&quot;) } }' &gt; main.go &amp;&amp;
go mod init g &amp;&amp; go get github.com/mna/pigeon@v1.3.0 &amp;&amp; go run github.com/mna/pigeon -o g.go g.peg &amp;&amp; go run .</failure></testcase>
    <testcase classname="pigeon" name="S &lt;- [+\x2Da]"><failure message="On &quot;,&quot; the engine consumes 1; the reference fails.">On &quot;,&quot; the engine consumes 1; the reference fails.
S &lt;- [\x2b\x2da]
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' '{ package main }
Consumed &lt;- S { return len([]rune(string(c.text))), nil }
S &lt;- [\x2b\x2da]' &gt; g.peg &amp;&amp;
printf '%s\n' 'package main
import &quot;fmt&quot;
func main() { if n, err := Parse(&quot;&quot;, []byte(&quot;\x2c&quot;)); err == nil { fmt.Println(n) } else { fmt.Println(&quot;no match&quot;) } }' &gt; main.go &amp;&amp;
go mod init g &amp;&amp; go get github.com/mna/pigeon@v1.3.0 &amp;&amp; go run github.com/mna/pigeon -o g.go g.peg &amp;&amp; go run .</failure></testcase>
    <testcase classname="pigeon" name="S &lt;- [ABY-byz]"><failure message="On &quot;A&quot; the engine fails; the reference consumes 1.">On &quot;A&quot; the engine fails; the reference consumes 1.
S &lt;- [Y-b]i
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' '{ package main }
Consumed &lt;- S { return len([]rune(string(c.text))), nil }
S &lt;- [Y-b]i' &gt; g.peg &amp;&amp;
printf '%s\n' 'package main
import &quot;fmt&quot;
func main() { if n, err := Parse(&quot;&quot;, []byte(&quot;A&quot;)); err == nil { fmt.Println(n) } else { fmt.Println(&quot;no match&quot;) } }' &gt; main.go &amp;&amp;
go mod init g &amp;&amp; go get github.com/mna/pigeon@v1.3.0 &amp;&amp; go run github.com/mna/pigeon -o g.go g.peg &amp;&amp; go run .</failure></testcase>
    <testcase classname="pigeon" name="S &lt;- '\u{FFFD}'"><failure message="On &quot;&quot; the engine consumes 0; the reference fails.">On &quot;&quot; the engine consumes 0; the reference fails.
S &lt;- &quot;\ufffd&quot;
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' '{ package main }
Consumed &lt;- S { return len([]rune(string(c.text))), nil }
S &lt;- &quot;\ufffd&quot;' &gt; g.peg &amp;&amp;
printf '%s\n' 'package main
import &quot;fmt&quot;
func main() { if n, err := Parse(&quot;&quot;, []byte(&quot;&quot;)); err == nil { fmt.Println(n) } else { fmt.Println(&quot;no match&quot;) } }' &gt; main.go &amp;&amp;
go mod init g &amp;&amp; go get github.com/mna/pigeon@v1.3.0 &amp;&amp; go run github.com/mna/pigeon -o g.go g.peg &amp;&amp; go run .</failure></testcase>
  </testsuite>
  <testsuite name="pointlander-peg 1.0.1" tests="17" failures="5" errors="0" skipped="1">
    <testcase classname="pointlander-peg" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="pointlander-peg" name="caseless terminals"><failure message="91 agree, 8 wrong">91 agree, 8 wrong</failure></testcase>
    <testcase classname="pointlander-peg" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="pointlander-peg" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="pointlander-peg" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="pointlander-peg" name="implicit white space"><skipped message="123 unsupported">123 unsupported</skipped></testcase>
    <testcase classname="pointlander-peg" name="inverted classes"><system-out>70 agree, 1 unsupported</system-out></testcase>
    <testcase classname="pointlander-peg" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="pointlander-peg" name="operators"><system-out>128 agree, 7 unsupported</system-out></testcase>
    <testcase classname="pointlander-peg" name="pairs of operators"><system-out>138 agree, 12 unsupported</system-out></testcase>
    <testcase classname="pointlander-peg" name="random grammars"><system-out>91 agree, 1 unsupported</system-out></testcase>
    <testcase classname="pointlander-peg" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="pointlander-peg" name="skip-until loops"><system-out>48 agree</system-out></testcase>
    <testcase classname="pointlander-peg" name="S &lt;- [@-Bab]"><failure message="On &quot;C&quot; the engine consumes 1; the reference fails.">On &quot;C&quot; the engine consumes 1; the reference fails.
S &lt;- [[\100-B]]
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'package main
type parser Peg {}
Consumed &lt;- &lt; S &gt; { fmt.Println(end) } !{ _ = buffer }
S &lt;- [[\100-B]]' &gt; g.peg &amp;&amp;
printf '%s\n' 'package main
import &quot;fmt&quot;
func main() { p := parser{Buffer: &quot;C&quot;}; p.Init(); if p.Parse() == nil { p.Execute() } else { fmt.Println(&quot;no match&quot;) } }' &gt; main.go &amp;&amp;
go mod init g &amp;&amp; go get github.com/pointlander/peg@v1.0.1 &amp;&amp; go run github.com/pointlander/peg -output g.go g.peg &amp;&amp; go run .</failure></testcase>
    <testcase classname="pointlander-peg" name="S &lt;- [Y-_yz]"><failure message="On &quot;y&quot; the engine fails; the reference consumes 1.">On &quot;y&quot; the engine fails; the reference consumes 1.
S &lt;- [[Y-\137]]
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'package main
type parser Peg {}
Consumed &lt;- &lt; S &gt; { fmt.Println(end) } !{ _ = buffer }
S &lt;- [[Y-\137]]' &gt; g.peg &amp;&amp;
printf '%s\n' 'package main
import &quot;fmt&quot;
func main() { p := parser{Buffer: &quot;y&quot;}; p.Init(); if p.Parse() == nil { p.Execute() } else { fmt.Println(&quot;no match&quot;) } }' &gt; main.go &amp;&amp;
go mod init g &amp;&amp; go get github.com/pointlander/peg@v1.0.1 &amp;&amp; go run github.com/pointlander/peg -output g.go g.peg &amp;&amp; go run .</failure></testcase>
    <testcase classname="pointlander-peg" name="S &lt;- [YZy-{]"><failure message="On &quot;[&quot; the engine consumes 1; the reference fails.">On &quot;[&quot; the engine consumes 1; the reference fails.
S &lt;- [[y-\173]]
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'package main
type parser Peg {}
Consumed &lt;- &lt; S &gt; { fmt.Println(end) } !{ _ = buffer }
S &lt;- [[y-\173]]' &gt; g.peg &amp;&amp;
printf '%s\n' 'package main
import &quot;fmt&quot;
func main() { p := parser{Buffer: &quot;\x5b&quot;}; p.Init(); if p.Parse() == nil { p.Execute() } else { fmt.Println(&quot;no match&quot;) } }' &gt; main.go &amp;&amp;
go mod init g &amp;&amp; go get github.com/pointlander/peg@v1.0.1 &amp;&amp; go run github.com/pointlander/peg -output g.go g.peg &amp;&amp; go run .</failure></testcase>
    <testcase classname="pointlander-peg" name="S &lt;- [ABY-byz]"><failure message="On &quot;A&quot; the engine fails; the reference consumes 1.">On &quot;A&quot; the engine fails; the reference consumes 1.
S &lt;- [[Y-b]]
cd &quot;$(mktemp -d)&quot; &amp;&amp;
printf '%s\n' 'package main
type parser Peg {}
Consumed &lt;- &lt; S &gt; { fmt.Println(end) } !{ _ = buffer }
S &lt;- [[Y-b]]' &gt; g.peg &amp;&amp;
printf '%s\n' 'package main
import &quot;fmt&quot;
func main() { p := parser{Buffer: &quot;A&quot;}; p.Init(); if p.Parse() == nil { p.Execute() } else { fmt.Println(&quot;no match&quot;) } }' &gt; main.go &amp;&amp;
go mod init g &amp;&amp; go get github.com/pointlander/peg@v1.0.1 &amp;&amp; go run github.com/pointlander/peg -output g.go g.peg &amp;&amp; go run .</failure></testcase>
  </testsuite>
  <testsuite name="rust-peg 0.8.6" tests="13" failures="0" errors="0" skipped="2">
    <testcase classname="rust-peg" name="adjacent literals and classes"><system-out>72 agree</system-out></testcase>
    <testcase classname="rust-peg" name="caseless terminals"><skipped message="99 unsupported">99 unsupported</skipped></testcase>
    <testcase classname="rust-peg" name="common prefixes and suffixes"><system-out>71 agree</system-out></testcase>
    <testcase classname="rust-peg" name="edges of the symbol range"><system-out>264 agree</system-out></testcase>
    <testcase classname="rust-peg" name="end of input"><system-out>35 agree</system-out></testcase>
    <testcase classname="rust-peg" name="implicit white space"><skipped message="123 unsupported">123 unsupported</skipped></testcase>
    <testcase classname="rust-peg" name="inverted classes"><system-out>71 agree</system-out></testcase>
    <testcase classname="rust-peg" name="lists"><system-out>54 agree</system-out></testcase>
    <testcase classname="rust-peg" name="operators"><system-out>135 agree</system-out></testcase>
    <testcase classname="rust-peg" name="pairs of operators"><system-out>150 agree</system-out></testcase>
    <testcase classname="rust-peg" name="random grammars"><system-out>92 agree</system-out></testcase>
    <testcase classname="rust-peg" name="recursion"><system-out>27 agree</system-out></testcase>
    <testcase classname="rust-peg" name="skip-until loops"><system-out>48 agree</system-out></testcase>
  </testsuite>
  <testsuite name="pcre2 10.42" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="pcre2" name="random regexes"><system-out>477 agree</system-out></testcase>
  </testsuite>
</testsuites>
