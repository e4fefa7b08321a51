// What a result has to tell its user, beside its numbers.
//
// A warning is worded where it is raised, and only there:
//
//   warnings.add({"few-years", {{"years", count}}, "Only " + show(count) + " years ..."});
//
// Code decides by the code and the values; the sentence is only ever shown. For the page to know a
// code, list it in web/workers/core-warnings.ts.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace lexiscope {

struct Warning {
  /// A named number, or a named text if `text` is not empty.
  struct Value {
    Value(std::string key, double value) : name(std::move(key)), number(value) {}
    Value(std::string key, int value) : name(std::move(key)), number(value) {}
    Value(std::string key, std::string value) : name(std::move(key)), text(std::move(value)) {}

    std::string name;
    double number = 0;
    std::string text;
  };

  std::string code;
  std::vector<Value> values;
  std::string text;
};

/// The sentences, as released programs read them, with the warnings that they word.
class Warnings : public std::vector<std::string> {
 public:
  void add(Warning warning) {
    push_back(warning.text);
    coded_.push_back(std::move(warning));
  }

  void append(const Warnings& others) {
    for (const Warning& warning : others.coded_) add(warning);
  }

  [[nodiscard]] const std::vector<Warning>& coded() const { return coded_; }

 private:
  std::vector<Warning> coded_;
};

}  // namespace lexiscope
