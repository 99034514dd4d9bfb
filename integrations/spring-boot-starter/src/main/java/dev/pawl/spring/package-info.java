/** The Spring Boot starter: a registry, and a bean for each live class, with the application's own configuration beneath the rules. */
@NullMarked
package dev.pawl.spring;

import org.jspecify.annotations.NullMarked;
