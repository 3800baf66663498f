#pragma once

namespace starlet {

// Returns once this thread has a wake pending, and uses that up.
void Hibernate();

// Gives each of the image's threads a pending wake.
void WakeEveryThread();

}  // namespace starlet
