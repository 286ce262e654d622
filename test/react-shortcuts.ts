// React's development build keeps records for a debugger, at every element that it makes. Its warnings need none.
import React from 'react'

const internals = React.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE

// It notes where an element was made, until it has done so 10,000 times in one second.
Object.defineProperty(internals, 'recentlyCreatedOwnerStacks', { get: () => Infinity, set() {} })

// Without these, react-dom draws no tracks for a profiler. It looks for them as it loads.
Object.assign(console, { timeStamp: undefined, createTask: undefined })
