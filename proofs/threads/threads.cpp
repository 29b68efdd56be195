#include "proofs/threads/threads.h"

#include <algorithm>

namespace lpeg {

Threads::Threads(Budget& budget, std::function<Shape(ExprId)> shape_of,
                 std::function<void(const Task&)> watch)
    : budget_(budget), shape_of_(std::move(shape_of)), watch_(std::move(watch)) {
  tasks_.intern({.done = ~0U});  // For Agenda::done. No real task is like it.
}

Agenda Threads::push(const Task& task) {
  const Shape shape = shape_of_(task.expr);
  const bool is_list = shape.kind == ExprKind::sequence || shape.kind == ExprKind::call;
  const bool is_finished = is_list ? task.done == shape.children.size()
                                   : shape.kind == ExprKind::repeat && task.done == shape.count.max;
  if (is_finished && task.stage != Stage::after) return task.rest;
  if (watch_) watch_(task);
  const std::size_t known = tasks_.size();
  const Agenda agenda = tasks_.intern(task);
  if (tasks_.size() > known) budget_.charge(decltype(tasks_)::kBytesEach);
  return agenda;
}

std::vector<Agenda> Threads::moves_of(const Task& task) {
  const auto [kind, children, count] = shape_of_(task.expr);
  const auto then = [&](ExprId child, std::uint32_t done) {
    return push({.expr = child, .rest = push({task.expr, Stage::inside, done, task.rest})});
  };
  std::vector<Agenda> moves;
  if (kind == ExprKind::choice) {
    for (const ExprId child : children) moves.push_back(push({.expr = child, .rest = task.rest}));
  } else if (kind == ExprKind::repeat) {
    moves.push_back(
        then(children[0], count.unbounded() ? std::min(task.done + 1, count.min) : task.done + 1));
    if (task.done >= count.min) moves.push_back(task.rest);
  } else {
    moves.push_back(then(children[task.done], task.done + 1));
  }
  return moves;
}

}  // namespace lpeg
