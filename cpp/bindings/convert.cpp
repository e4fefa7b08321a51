#include "bindings/convert.h"

#include <cmath>
#include <cstring>
#include <new>
#include <stdexcept>

#include "common/errors.h"

namespace lexiscope::bindings {
namespace {

template <typename Plain>
void copyPlain(Fields& field, Plain& value) {
  if (field.reading) {
    value = field.object.as<Plain>();
  } else {
    field.object = val(value);
  }
}

template <typename Numbers>
val viewOf(Numbers& numbers) {
  return val(emscripten::typed_memory_view(numbers.size(), numbers.data()));
}

template <typename Number>
void copyNumbers(Fields& field, std::vector<Number>& numbers) {
  if (field.reading) {
    numbers.resize(field.object["length"].as<size_t>());
    viewOf(numbers).template call<void>("set", field.object);
  } else {
    field.object = val::global("Array").call<val>("from", viewOf(numbers));
  }
}

bool isAbsent(const val& value) { return value.isUndefined() || value.isNull(); }

/// True of an object, and of a list of them. Lists of numbers are read whole.
bool hasFields(const val& value) {
  if (isAbsent(value) || value.typeOf().as<std::string>() != "object") return false;
  return value["length"].isUndefined() || hasFields(value[0]);
}

/// Follows an ignored field's path among those that were read.
constexpr char kAnything[] = "*";

void refuseUnreadIn(const val& object, const std::string& path, const std::set<std::string>& read) {
  if (!hasFields(object) || read.contains(path + kAnything)) return;
  const val keys = val::global("Object").call<val>("keys", object);
  for (const std::string& key : emscripten::vecFromJSArray<std::string>(keys)) {
    const val value = object[key];
    if (isAbsent(value)) continue;
    const std::string field = path + key;
    if (!read.contains(field + "."))
      throw std::logic_error("The core was given the unknown field \"" + field + "\".");
    refuseUnreadIn(value, field + ".", read);
  }
}

}  // namespace

Fields::Fields(val source)
    : object(std::move(source)), reading(true), read_(std::make_shared<std::set<std::string>>()) {}

Fields Fields::find(const char* name) const {
  const char* dot = std::strchr(name, '.');
  const std::string key = dot ? std::string(name, dot) : name;
  Fields inner = *this;
  inner.object = object[key.c_str()];
  inner.path_ += key + ".";
  read_->insert(inner.path_);
  if (isAbsent(inner.object)) return {};
  return dot ? inner.find(dot + 1) : inner;
}

void Fields::ignore(const char* name) const {
  if (!reading) return;
  const Fields inner = find(name);
  if (!inner.object.isUndefined()) read_->insert(inner.path_ + kAnything);
}

void Fields::refuseUnread() const { refuseUnreadIn(object, path_, *read_); }

void Fields::put(const char* name, const val& value) {
  if (value.isUndefined()) return;
  if (object.isUndefined()) object = val::object();
  const char* dot = std::strchr(name, '.');
  if (!dot) return object.set(name, value);
  const std::string head(name, dot);
  Fields inner;
  inner.object = object[head.c_str()];
  inner.put(dot + 1, value);
  object.set(head.c_str(), inner.object);
}

int Fields::choose(const char* name, int index, std::initializer_list<const char*> names) {
  const auto chosen = get<std::string>(name, names.begin()[index]);
  for (int k = 0; const char* known : names) {
    if (chosen == known) return k;
    ++k;
  }
  throw InputError(std::string(name) + " cannot be \"" + chosen + "\".");
}

void Fields::byYear(std::vector<double>& years, std::vector<double>& values) {
  if (reading) {
    Fields keys(val::global("Object").call<val>("keys", object));
    describe(keys, years);
    values.resize(years.size());
  }
  for (size_t k = 0; k < years.size(); ++k) (*this)(show(years[k]).c_str(), values[k]);
}

void describe(Fields& field, bool& flag) { copyPlain(field, flag); }
void describe(Fields& field, int& number) { copyPlain(field, number); }
void describe(Fields& field, std::string& text) { copyPlain(field, text); }
void describe(Fields& field, std::vector<int>& numbers) { copyNumbers(field, numbers); }
void describe(Fields& field, std::vector<double>& numbers) { copyNumbers(field, numbers); }

void describe(Fields& field, double& number) {
  if (field.reading || !std::isnan(number)) copyPlain(field, number);
}

void describe(Fields& field, Grid& grid) {
  if (!field.reading && grid.size() == 0) return;
  const int rows = field.get("rows", static_cast<int>(grid.rows()));
  const int columns = field.get("columns", static_cast<int>(grid.cols()));
  if (!field.reading) return field.object.set("values", viewOf(grid).call<val>("slice"));
  field.ignore("values");
  grid.resize(rows, columns);
  viewOf(grid).call<void>("set", field.object["values"]);
}

void describe(Fields& field, ProgressListener& listener) {
  listener = [callback = field.object](const char* stage, double fraction, double best) {
    callback(val(stage), fraction, best);
  };
}

void describe(Fields& field, Warnings& warnings) {
  if (warnings.coded().size() != warnings.size()) throw std::logic_error("A warning has no code.");
  field.object = val::array();
  for (const Warning& warning : warnings.coded()) {
    val values = val::object();
    for (const auto& [name, number, text] : warning.values) {
      values.set(name, text.empty() ? val(number) : val(text));
    }
    val coded = val::object();
    coded.set("code", warning.code);
    coded.set("values", values);
    coded.set("text", warning.text);
    field.object.call<void>("push", coded);
  }
}

void describe(Fields& field, Axis& axis) {
  field("starts", axis.starts);
  field("widths", axis.widths);
}

void describe(Fields& field, MortalityTable& table) {
  field("ages", table.ages);
  field("years", table.years);
  field("layout", table.cohortLayout, {"period", "cohort"});
  field("deaths", table.deaths);
  field("exposures", table.exposures);
  field("weights", table.weights);
  field("rates", table.rates);
}

val guarded(val input, void (*job)(Fields& input, Fields& output)) {
  Fields outcome;
  const auto fail = [&outcome](std::string kind, std::string message) {
    outcome("error.kind", kind);
    outcome("error.message", message);
  };
  try {
    Fields given(std::move(input));
    Fields value;
    value.object = val::object();
    given.ignore("progress");
    job(given, value);
    given.refuseUnread();
    outcome("value", value);
  } catch (const InputError& error) {
    fail("input", error.what());
  } catch (const NumericalError& error) {
    fail("numerical", error.what());
  } catch (const std::bad_alloc&) {
    fail("memory", "The fit ran out of memory. Choose fewer ages or years.");
  } catch (const std::exception& error) {
    fail("internal", error.what());
  }
  return outcome.object;
}

}  // namespace lexiscope::bindings
