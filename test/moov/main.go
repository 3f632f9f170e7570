// An independent check of Fisc's NACHA files, by moov-io/ach. For tests and benchmarks only.
//
//	moov read FILE...        reads and validates each file, and prints one line of JSON for each
//	moov write COUNT FILE    writes COUNT PPD credits, and prints how long each step took
package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strconv"
)

func main() {
	if err := run(os.Args[1:], json.NewEncoder(os.Stdout)); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

func run(args []string, out *json.Encoder) error {
	switch {
	case len(args) >= 2 && args[0] == "read":
		for _, path := range args[1:] {
			if err := out.Encode(read(path)); err != nil {
				return err
			}
		}
		return nil
	case len(args) == 3 && args[0] == "write":
		count, err := strconv.Atoi(args[1])
		if err != nil {
			return err
		}
		timing, err := write(count, args[2])
		if err != nil {
			return err
		}
		return out.Encode(timing)
	}
	return fmt.Errorf("usage: moov read FILE... | moov write COUNT FILE")
}
