// This code is linked in after the engine has been metered. So each loop in it either has a small
// bound, or pays here.
#pragma once
#include "spidermonkey.h"

LINKED("fuel") i32 fuel(void);
LINKED("set fuel") void set_fuel(i32);
/** The host may pause or end the task in this. */
LINKED("refuel") void refuel(void);

INLINE void burn(u32 units) {
  set_fuel(fuel() - units);
  if (unlikely(fuel() <= 0)) refuel();
}
