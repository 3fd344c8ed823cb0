package play

import (
	"context"
	"errors"
	"fmt"

	"github.com/vpeg/vpeg/packrat"
)

const mostInputs = 50 // page/inputs.js has the same figure

// inputsRequest is a job with several inputs in place of its own.
type inputsRequest struct {
	Job    job          `json:"job"`
	Inputs []namedInput `json:"inputs"`
}

type namedInput struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

type inputVerdict struct {
	Matches bool   `json:"matches"`
	Message string `json:"message,omitempty"`
}

func (s *server) prepareAll(ctx context.Context, request inputsRequest) (*packrat.Grammar, []packrat.Option, error) {
	if len(request.Inputs) == 0 || len(request.Inputs) > mostInputs {
		return nil, nil, fmt.Errorf("the playground takes from 1 to %d inputs", mostInputs)
	}
	for _, in := range request.Inputs {
		if err := s.limits.admit("", in.Text); err != nil {
			return nil, nil, err
		}
	}
	c, options, err := s.prepare(request.Job)
	return c.grammar, append(options, packrat.Context(ctx)), err
}

func (s *server) verdicts(ctx context.Context, request inputsRequest) (all []inputVerdict, err error) {
	g, options, err := s.prepareAll(ctx, request)
	if err != nil {
		return nil, err
	}
	for _, in := range request.Inputs {
		_, err := g.Match(in.Text, options...)
		v := inputVerdict{Matches: err == nil}
		if mismatch := (*packrat.SyntaxError)(nil); errors.As(err, &mismatch) {
			v.Message = mismatch.Error()
		} else if err != nil {
			v.Message = inputProblem(err).Message
		}
		all = append(all, v)
	}
	return all, nil
}
