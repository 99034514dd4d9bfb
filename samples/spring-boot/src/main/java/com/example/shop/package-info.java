/** Pawl in a Spring Boot service. */
@NullMarked
package com.example.shop;

import org.jspecify.annotations.NullMarked;
