// Package terminal finds out what the screen needs to know about its terminal,
// without ever waiting for it.
package terminal

import (
	"bytes"
	"os"
	"strconv"
	"strings"
)

// BackgroundQuery asks a terminal for its background colour. One that understands
// answers through its input, at its leisure.
const BackgroundQuery = "\x1b]11;?\x1b\\"

const replyStart = "\x1b]11;"

// An Input is a terminal's input, less the answer to BackgroundQuery.
type Input struct {
	*os.File
	// Background is called with the answer, if one comes.
	Background func(light bool)

	reply []byte // so far, while one is arriving
}

func (in *Input) Read(p []byte) (int, error) {
	n, err := in.File.Read(p)
	return len(in.filter(p[:n])), err
}

// filter removes a reply, or the part of one, from data.
func (in *Input) filter(data []byte) []byte {
	const longestReply = 64
	start := 0
	if in.reply == nil {
		if start = bytes.Index(data, []byte(replyStart)); start < 0 {
			return data
		}
	}
	for i := start; i < len(data); i++ {
		in.reply = append(in.reply, data[i])
		if data[i] == '\a' || data[i] == '\\' || len(in.reply) > longestReply {
			if light, ok := isLight(string(in.reply)); ok {
				in.Background(light)
			}
			in.reply = nil
			return append(data[:start], data[i+1:]...)
		}
	}
	return data[:start]
}

// isLight reads a reply such as "\x1b]11;rgb:ffff/ffff/dddd\a".
func isLight(reply string) (light, ok bool) {
	_, color, _ := strings.Cut(strings.TrimRight(reply, "\a\x1b\\"), ":")
	channels := strings.Split(color, "/")
	if len(channels) < 3 {
		return false, false
	}
	luminance := 0.0
	for i, weight := range []float64{0.2126, 0.7152, 0.0722} {
		level, err := strconv.ParseUint(channels[i], 16, 16)
		if err != nil || len(channels[i]) > 4 {
			return false, false
		}
		luminance += weight * float64(level) / float64(uint(1)<<(4*len(channels[i]))-1)
	}
	return luminance > 0.5, true
}

// SaysLight reports whether the environment says that the background is light.
func SaysLight() bool {
	colors := os.Getenv("COLORFGBG")
	return strings.HasSuffix(colors, ";15") || strings.HasSuffix(colors, ";7")
}
