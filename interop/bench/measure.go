package main

import (
	"fmt"
	"runtime"
	"slices"
	"testing"
)

// A figure is the cost of one operation.
type figure struct{ seconds, bytes, allocations float64 }

// benchmark is the body of the contender's benchmark.
func (c contender) benchmark(b *testing.B) error {
	b.StopTimer()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(c.cores))
	b.ReportAllocs()
	b.StartTimer()
	answer, err := c.run(b.N, b)
	if b.StopTimer(); err != nil {
		return err
	}
	return c.verify(answer)
}

// measure gives every contender one turn in each round, so that a change in the
// machine's load falls on all alike, and returns the medians by name.
func measure(all []contender, rounds int) (map[string]figure, error) {
	samples := map[string][]figure{}
	for range rounds {
		for _, c := range all {
			var err error
			result := testing.Benchmark(func(b *testing.B) {
				if err = c.benchmark(b); err != nil {
					b.FailNow()
				}
			})
			if err != nil {
				return nil, fmt.Errorf("%s: %w", c.name, err)
			}
			n := float64(result.N)
			samples[c.name] = append(samples[c.name], figure{result.T.Seconds() / n, float64(result.MemBytes) / n, float64(result.MemAllocs) / n})
		}
	}
	medians := map[string]figure{}
	for name, figures := range samples {
		medians[name] = medianOf(figures)
	}
	return medians, nil
}

func medianOf(figures []figure) figure {
	median := func(field func(figure) float64) float64 {
		var values []float64
		for _, f := range figures {
			values = append(values, field(f))
		}
		slices.Sort(values)
		return (values[len(values)/2] + values[(len(values)-1)/2]) / 2
	}
	return figure{
		median(func(f figure) float64 { return f.seconds }),
		median(func(f figure) float64 { return f.bytes }),
		median(func(f figure) float64 { return f.allocations }),
	}
}
