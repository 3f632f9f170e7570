package main

import (
	"os"
	"strconv"
	"time"

	"github.com/moov-io/ach"
)

const (
	entriesPerBatch = 10000
	sendingBank     = "12345678"
)

type timing struct {
	BuildSeconds float64 `json:"buildSeconds"`
	WriteSeconds float64 `json:"writeSeconds"`
}

func write(count int, path string) (timing, error) {
	started := time.Now()
	file, err := build(count)
	if err != nil {
		return timing{}, err
	}
	built := time.Now()

	output, err := os.Create(path)
	if err != nil {
		return timing{}, err
	}
	defer output.Close()
	err = ach.NewWriter(output).Write(file)
	return timing{built.Sub(started).Seconds(), time.Since(built).Seconds()}, err
}

// The same file as bench/nacha/sample-payroll.ts makes.
func build(count int) (*ach.File, error) {
	file := ach.NewFile()
	file.Header.ImmediateDestination = "123456780"
	file.Header.ImmediateOrigin = "123456780"
	file.Header.FileCreationDate = "270104"
	file.Header.FileCreationTime = "1900"
	file.Header.ImmediateDestinationName = "EXAMPLE BANK"
	file.Header.ImmediateOriginName = "STATE OF EXAMPLE"

	for first := 0; first < count; first += entriesPerBatch {
		batch := ach.NewBatchPPD(batchHeader(first/entriesPerBatch + 1))
		for n := first + 1; n <= min(count, first+entriesPerBatch); n++ {
			batch.AddEntry(credit(n))
		}
		if err := batch.Create(); err != nil {
			return nil, err
		}
		file.AddBatch(batch)
	}
	return file, file.Create()
}

func batchHeader(number int) *ach.BatchHeader {
	header := ach.NewBatchHeader()
	header.ServiceClassCode = ach.CreditsOnly
	header.CompanyName = "STATE OF EXAMPLE"
	header.CompanyIdentification = "1999999999"
	header.StandardEntryClassCode = ach.PPD
	header.CompanyEntryDescription = "PAYROLL"
	header.EffectiveEntryDate = "270106"
	header.ODFIIdentification = sendingBank
	header.BatchNumber = number
	return header
}

func credit(n int) *ach.EntryDetail {
	entry := ach.NewEntryDetail()
	entry.TransactionCode = ach.CheckingCredit
	entry.SetRDFI("876543212")
	entry.DFIAccountNumber = strconv.Itoa(100000000 + n)
	entry.Amount = 1 + n*7919%500000
	entry.IdentificationNumber = "E" + strconv.Itoa(n)
	entry.IndividualName = "SAMPLE EMPLOYEE " + strconv.Itoa(n%100000)
	entry.SetTraceNumber(sendingBank, n)
	return entry
}
