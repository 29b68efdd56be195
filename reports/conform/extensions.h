// The part of the suite that goes beyond Ford's operators.
#pragma once

#include "reports/conform/collector.h"

namespace lpeg::conform {

void add_caseless_terminals(Collector& suite);
void add_inverted_classes(Collector& suite);
void add_implicit_white_space(Collector& suite);

}  // namespace lpeg::conform
