// Copies between JavaScript values and the core's types. No handle crosses the boundary.
//
// A struct's fields are named once, for both directions, in namespace lexiscope::bindings:
//
//   void describe(Fields& field, Options& options) {
//     field("lambda.age", options.lambdaAge);                // Dots reach into nested objects.
//     field("criterion", options.criterion, {"bic", "aic"});  // In the order of the enumerators.
//   }
//
// A field that JavaScript leaves out keeps its C++ default, and one that the task never reads is an
// error. Unset numbers, empty grids and objects with nothing in them are left out on the way back.
#pragma once

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <initializer_list>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "common/warnings.h"
#include "table/table.h"

namespace lexiscope::bindings {

using emscripten::val;

/// A JavaScript object that is being read into a struct, or written from one.
class Fields {
 public:
  Fields() = default;
  explicit Fields(val source);

  template <typename Value>
  void operator()(const char* name, Value& value);

  /// An enumeration, or a flag that has a name for false and one for true.
  template <typename Enum>
  void operator()(const char* name, Enum& value, std::initializer_list<const char*> names) {
    value = static_cast<Enum>(choose(name, static_cast<int>(value), names));
  }

  /// Reads one field of a function's input.
  template <typename Value>
  Value get(const char* name, Value value = {}) {
    (*this)(name, value);
    return value;
  }

  /// Writes one field of an output.
  template <typename Value>
  void set(const char* name, Value value) {
    (*this)(name, value);
  }

  /// Accepts a field, and all that it holds, without reading it.
  void ignore(const char* name) const;

  /// Throws if the object holds a field that was neither read nor ignored, and names it.
  void refuseUnread() const;

  /// The object as a record from years to numbers.
  void byYear(std::vector<double>& years, std::vector<double>& values);

  val object = val::undefined();
  bool reading = false;

 private:
  /// Notes the field as read. Its object is undefined if the field is absent.
  [[nodiscard]] Fields find(const char* name) const;
  void put(const char* name, const val& value);
  int choose(const char* name, int index, std::initializer_list<const char*> names);

  /// The way here from the task's input, such as "model.lambda.".
  std::string path_;
  /// The paths that have been read, shared by all parts of one input.
  std::shared_ptr<std::set<std::string>> read_;
};

// Each `describe` reads or writes `field.object` as a whole.
void describe(Fields& field, bool& flag);
void describe(Fields& field, int& number);
void describe(Fields& field, double& number);
void describe(Fields& field, std::string& text);
void describe(Fields& field, std::vector<int>& numbers);
void describe(Fields& field, std::vector<double>& numbers);
/// `{rows, columns, values}`, whose values run down each column in turn.
void describe(Fields& field, Grid& grid);
/// The worker adds `progress` to every input.
void describe(Fields& field, ProgressListener& listener);
/// Written only, as `{code, values, text}` each.
void describe(Fields& field, Warnings& warnings);
void describe(Fields& field, Axis& axis);
void describe(Fields& field, MortalityTable& table);
/// Lets a function build its output field by field, and return the `Fields`.
inline void describe(Fields& field, Fields& built) { field.object = built.object; }

template <typename Item>
void describe(Fields& field, std::vector<Item>& items) {
  if (field.reading) {
    items.resize(field.object["length"].as<size_t>());
  } else {
    field.object = val::array();
  }
  for (size_t k = 0; k < items.size(); ++k) field(std::to_string(k).c_str(), items[k]);
}

template <typename Value>
void Fields::operator()(const char* name, Value& value) {
  Fields inner = reading ? find(name) : Fields();
  if (!reading || !inner.object.isUndefined()) describe(inner, value);
  if (!reading) put(name, inner.object);
}

/// Runs `job`, and returns `{value}` or `{error: {kind, message}}`. No exception leaves the core.
val guarded(val input, void (*job)(Fields& input, Fields& output));

/// Makes `pool.run(name, input)` call a lambda that takes `Fields& input` and returns a struct.
/// The task's types go in web/workers/tasks/index.ts.
template <typename Function>
void define(const char* name, Function /*lambda*/) {
  emscripten::function(
      name, +[](val object) {
        return guarded(std::move(object), [](Fields& input, Fields& output) {
          auto value = Function{}(input);
          describe(output, value);
        });
      });
}

}  // namespace lexiscope::bindings
