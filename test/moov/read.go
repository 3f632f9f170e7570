package main

import (
	"os"

	"github.com/moov-io/ach"
)

type summary struct {
	Batches     int `json:"batches"`
	Entries     int `json:"entries"`
	Addenda     int `json:"addenda"`
	DebitCents  int `json:"debitCents"`
	CreditCents int `json:"creditCents"`
}

type verdict struct {
	Valid   bool    `json:"valid"`
	Error   string  `json:"error,omitempty"`
	Summary summary `json:"summary"`
}

func read(path string) verdict {
	input, err := os.Open(path)
	if err != nil {
		return verdict{Error: err.Error()}
	}
	defer input.Close()

	file, err := ach.NewReader(input).Read()
	if err == nil {
		err = file.Validate()
	}
	if err != nil {
		return verdict{Error: err.Error()}
	}
	return verdict{Valid: true, Summary: summarize(&file)}
}

// Validate has compared the control record with the entries, so its figures are moov's own.
func summarize(file *ach.File) summary {
	entries := 0
	for _, batch := range file.Batches {
		entries += len(batch.GetEntries())
	}
	for _, batch := range file.IATBatches {
		entries += len(batch.GetEntries())
	}
	return summary{
		Batches:     file.Control.BatchCount,
		Entries:     entries,
		Addenda:     file.Control.EntryAddendaCount - entries,
		DebitCents:  file.Control.TotalDebitEntryDollarAmountInFile,
		CreditCents: file.Control.TotalCreditEntryDollarAmountInFile,
	}
}
