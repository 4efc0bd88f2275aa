module Data.Proxy (Proxy (..), KProxy (..), asProxyTypeOf) where

import Internal
