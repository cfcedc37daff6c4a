#lang
