// Package graph finds the cycles of a directed graph.
package graph

import (
	"math"
	"slices"
)

// Cycles numbers the cycles of a graph, given the edges out of each vertex.
// Vertices that reach each other share a number, and one that cannot reach
// itself gets 0.
func Cycles(edges [][]int) []int {
	cycle := make([]int, len(edges))
	count := 0
	for _, component := range Components(edges) {
		if first := component[0]; len(component) == 1 && !slices.Contains(edges[first], first) {
			continue
		}
		count++
		for _, v := range component {
			cycle[v] = count
		}
	}
	return cycle
}

// Components returns the strongly connected components of a graph, each after
// all those that it has edges to. It is Tarjan's algorithm with its own stack.
func Components(edges [][]int) [][]int {
	const unseen, finished = 0, math.MaxInt
	type visit struct{ vertex, height, nextEdge int }
	var (
		components [][]int
		open       []int // vertices that have no component yet
		path       []visit
		low        = make([]int, len(edges)) // the least height in open that a vertex reaches
	)
	enter := func(v int) {
		open = append(open, v)
		low[v] = len(open)
		path = append(path, visit{vertex: v, height: len(open)})
	}
	for root := range edges {
		if low[root] == unseen {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if v := top.vertex; top.nextEdge < len(edges[v]) {
				if w := edges[v][top.nextEdge]; low[w] == unseen {
					enter(w)
				} else {
					low[v] = min(low[v], low[w])
					top.nextEdge++
				}
				continue
			}
			if low[top.vertex] == top.height {
				component := slices.Clone(open[top.height-1:])
				open = open[:top.height-1]
				for _, v := range component {
					low[v] = finished
				}
				components = append(components, component)
			}
			path = path[:len(path)-1]
		}
	}
	return components
}
