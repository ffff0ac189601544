<?xml version="1.0" encoding="runic-7"?>
<fs xmlns="http://www.tei-c.org/ns/1.0"/>
