// Ends the processes that a Child has started and that have left its process group, as `setsid`
// and `timeout` do. This needs Linux; elsewhere only the group is ended.
//
// The system makes such a process our own child once its parent is gone. A variable in its
// environment tells which Child it came from, so that it lives for as long as that does.
#pragma once

#include <sys/types.h>

#include <functional>
#include <string>

namespace lpeg {

/// Only for a program that starts no process but through Child, so not for the library.
void adopt_orphans();
/// For when the program is about to end without its destructors. No Child can start after it.
void end_all_children();

/// `start` gets that variable as NAME=VALUE, and returns the new process, or 0 if it has failed. No
/// two calls of it overlap.
void start_child(const std::function<pid_t(std::string)>& start);
/// Kills and reaps it, its group and its orphans.
void end_child(pid_t pid);

}  // namespace lpeg
