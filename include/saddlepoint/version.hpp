#pragma once

// The one definition of the version: CMake and the Python package read this line.
#define SADDLEPOINT_VERSION "0.3.0"
