// Stands in for the real scope, so that the entries are tested with no system behind them.
#pragma once

namespace starlet {

inline int open_scopes = 0;

class ServiceScope {
 public:
  ServiceScope() { ++open_scopes; }
  ~ServiceScope() { --open_scopes; }
};

}  // namespace starlet
