// Package tutorial holds the program that docs/tutorial.md builds, as an example.
package tutorial
