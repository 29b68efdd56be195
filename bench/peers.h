// The matchers that are timed. Each takes its inputs once, and then matches all of them on demand.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/match/machine/program.h"

namespace lpeg::bench {

using Inputs = std::vector<std::string>;
/// Returns the bytes consumed in all. The inputs must outlive it.
using Pass = std::function<std::size_t()>;

Pass our_dfa(const std::string& peg, const Inputs& inputs);
Pass our_machine(const std::string& peg, UseDfas use_dfas, const Inputs& inputs);

/// With `utf8` off they match bytes and validate nothing, which is their fastest.
Pass re2_peer(const std::string& pattern, bool utf8, const Inputs& inputs);
Pass pcre2_jit_peer(const std::string& pattern, bool utf8, const Inputs& inputs);

/// The grammar over bytes, without captures. Rules that do not recurse are Lua values, which LPeg
/// inlines; the loop over the inputs runs in Lua, on strings that are there already.
Pass lpeg_peer(const std::string& peg, const Inputs& inputs);

}  // namespace lpeg::bench
