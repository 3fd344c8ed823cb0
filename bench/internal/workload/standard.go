package workload

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// Each of these returns a job for the standard library. The input is converted
// beforehand, so that the job is only the parse.

// Valid is json.Valid.
func Valid(input string) func() error {
	data := []byte(input)
	return func() error {
		if !json.Valid(data) {
			return errors.New("json.Valid refuses the input")
		}
		return nil
	}
}

// Unmarshal is json.Unmarshal into any.
func Unmarshal(input string) func() error {
	data := []byte(input)
	return func() error {
		var value any
		return json.Unmarshal(data, &value)
	}
}

// Tokens is a loop over xml.Decoder.Token, which checks that tags match.
func Tokens(input string) func() error {
	return func() error {
		decoder := xml.NewDecoder(strings.NewReader(input))
		for {
			if _, err := decoder.Token(); errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
		}
	}
}
