//go:build !linux

package main

func prepareSlack() {}
