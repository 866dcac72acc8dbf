package rs

var Pack = (*Tree).pack
