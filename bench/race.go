package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
)

// A job is a command, with the measurements of its runs.
type job struct {
	name           string
	argv           []string
	seconds, bytes []float64
}

// measure runs the job as a whole process, with its output in a file.
func (j *job) measure(output string) error {
	out, err := os.Create(output)
	if err != nil {
		return err
	}
	var stderr strings.Builder
	command := exec.CommandContext(context.Background(), j.argv[0], j.argv[1:]...)
	command.Stdout = out
	command.Stderr = &stderr
	start := time.Now()
	err = command.Run()
	j.seconds = append(j.seconds, time.Since(start).Seconds())
	hasFindings := command.ProcessState.ExitCode() == 1 && slices.Contains([]string{"check", "validate", "diff"}, j.name)
	if err != nil && !hasFindings {
		return errors.Join(fmt.Errorf("%s: %w\n%s", j.name, err, &stderr), out.Close())
	}
	j.bytes = append(j.bytes, peakMemory(command.ProcessState))
	return out.Close()
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

var portStart = regexp.MustCompile(`"id":(\d+),"global_id":"[^"]*","name":.*"flow_direction"`)

// listed counts the ports in a JSON listing and gives the first one's number. It
// reads the file in pieces to keep this process small: the peak memory that the
// system reports for a child is at least what its parent had.
func listed(path string) (count int, first string, err error) {
	file, err := os.Open(path)
	if err != nil {
		return 0, "", err
	}
	in := bufio.NewReader(file)
	for err == nil {
		var chunk string
		chunk, err = in.ReadString('{')
		if found := portStart.FindStringSubmatch(chunk); found != nil {
			count++
			if first == "" {
				first = found[1]
			}
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return count, first, errors.Join(err, file.Close())
}

// race runs the jobs in turn, so that all meet the same load, and prints the medians.
func race(w io.Writer, folder, model string, runs int) error {
	binary := filepath.Join(folder, "ifcport")
	output := filepath.Join(folder, "output")
	saved := filepath.Join(folder, "saved.ifc")
	for _, setup := range []job{
		{name: "building", argv: []string{"go", "build", "-o", binary, "./cmd/ifcport"}},
		{name: "installing web-ifc", argv: []string{"npm", "install", "--no-package-lock", "--prefix", "bench/webifc"}},
	} {
		if err := setup.measure(output); err != nil {
			return err
		}
	}
	ours := func(name string, args ...string) *job {
		return &job{name: name, argv: slices.Concat([]string{binary}, strings.Fields(name), []string{model}, args)}
	}
	peer := &job{name: "web-ifc", argv: []string{"node", "--max-old-space-size=8192", "bench/webifc/ports.cjs", model}}
	jobs := []*job{peer, ours("dump --format json")}
	ports, port, err := agree(jobs, output)
	if err != nil {
		return err
	}
	jobs = append(jobs,
		ours("info"),
		ours("write", "-o", saved),
		ours("set", "--on", port, "Bench.Value=1", "-o", saved),
		ours("diff", saved), // against what set has just written
		ours("extract", "--element", "IfcFlowSegment", "-o", saved),
		ours("check"),
		ours("systems"),
		ours("trace", "--from", port),
		ours("connect", "-o", saved),
		ours("derive", "-o", saved),
		ours("validate"),
		ours("write --canonical", "-o", saved),
	)
	for range runs {
		for _, j := range jobs {
			if err := j.measure(output); err != nil {
				return err
			}
		}
	}
	info, err := os.Stat(model)
	if err != nil {
		return err
	}
	size := float64(info.Size())
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintf(table, "%.0f MB, %d ports\tseconds\t× web-ifc's speed\tmemory, × the file\n", size/1e6, ports)
	for _, j := range jobs {
		seconds := median(j.seconds)
		speed := median(peer.seconds) / seconds
		_, _ = fmt.Fprintf(table, "%s\t%.2f\t%.1f\t%.2f\n", j.name, seconds, speed, median(j.bytes)/size)
	}
	return table.Flush() // the table buffers all lines, so only this call can fail
}

// agree warms up the two listings, and checks that they have the same count of ports.
func agree(jobs []*job, output string) (ports int, first string, err error) {
	counts := make([]int, len(jobs))
	for i, j := range jobs {
		if err := j.measure(output); err != nil {
			return 0, "", err
		}
		j.seconds, j.bytes = nil, nil
		counts[i], first, err = listed(output)
		if err != nil {
			return 0, "", err
		}
	}
	if counts[0] != counts[1] || counts[0] == 0 {
		return 0, "", fmt.Errorf("web-ifc lists %d ports, and ifcport %d", counts[0], counts[1])
	}
	return counts[0], first, nil
}
