#lang own_language
