import "pagebind/client";
